import "realqe/element";
import { useState } from "react";
import { createSolver } from "realqe";
import { useSolution } from "./useSolution";

// The plot gets a worker of its own, so that a hard picture does not hold up the answer.
const plotSolver = createSolver();

export function App() {
  const [text, setText] = useState("x^2 + y^2 <= 4 and y > x");
  const [area, setArea] = useState<number>();
  const formula = text.trim() || undefined;
  const { solution, error } = useSolution(formula);
  return (
    <main>
      <h1>Solve and draw</h1>
      <label>
        Formula
        <input value={text} onChange={(event) => setText(event.target.value)} autoCapitalize="off" spellCheck={false} />
      </label>
      <p>
        <output>{solution?.text ?? error?.message}</output>
      </p>
      <qe-plot
        formula={error ? undefined : formula}
        solver={plotSolver}
        vertices
        onqe-region={({ detail }) => setArea(detail.area)}
      />
      {solution?.variables.length === 2 && area !== undefined && <p>The shaded area in view is {area.toFixed(3)}.</p>}
    </main>
  );
}
