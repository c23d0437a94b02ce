"use client";
import "realqe/element";
import { useEffect, useRef, useState } from "react";
import type { PlotEvents, QePlot } from "realqe/element";
import { namedSolver } from "../../solvers";

export function Plot() {
  const plot = useRef<QePlot>(null);
  const [formula, setFormula] = useState<string | undefined>("y > x^2");
  const [solver, setSolver] = useState(() => namedSolver("first"));
  const [drawn, setDrawn] = useState("");

  // When React hydrates a custom element, it sets neither its properties nor its listeners.
  useEffect(() => {
    const element = plot.current;
    if (!element) return;
    const onRegion = ({ detail }: PlotEvents["qe-region"]) => setDrawn(detail.formula.text);
    element.addEventListener("qe-region", onRegion);
    element.solver = solver;
    return () => element.removeEventListener("qe-region", onRegion);
  }, [solver]);

  return (
    <>
      <qe-plot ref={plot} formula={formula} vertices />
      <output>{drawn}</output>
      <button type="button" onClick={() => setSolver(namedSolver("second"))}>
        Other solver
      </button>
      <button type="button" onClick={() => setFormula(undefined)}>
        No formula
      </button>
    </>
  );
}
