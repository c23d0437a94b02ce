import { unexpected } from "../failures.js";
import { parse, region } from "../index.js";
import { DEFAULT_COLORS } from "../plot/colors.js";
import { writeSvg } from "../plot/svg.js";
import { formatNumber } from "../plot/ticks.js";
import type { Position, Region } from "../region/types.js";
import type { Options } from "../types.js";
import { readAnnotations, readBox, type Slider, writeSliders } from "./attributes.js";
import { create, styleSheetsFor } from "./dom.js";
import { homeView } from "./home.js";
import { adoptEarly, FormulaElement, readSources, type Source } from "./layer.js";
import type { PlotEvents } from "./properties.js";
import {
  type Asking,
  boxesOf,
  checkSolver,
  findRegions,
  findRegionsAtHome,
  type PlotSolver,
  type Question,
  readQuestion,
} from "./question.js";
import { Stage } from "./stage.js";
import { type Turn, Turns } from "./turns.js";

/** How long the picture for a slider's old value may hold up that for the new one. The first also eliminates. */
const PATIENCE_MS = 250;
const FIRST_PATIENCE_MS = 2000;
/** These change how the regions look, and not what they are. */
const LOOKS = ["vertices", "equations", "label", "color"];

/** `<qe-plot formula="...">`: the solutions of a formula, with a slider for each parameter. */
export class QePlot extends FormulaElement {
  static readonly observedAttributes = [
    "formula",
    "axes",
    "parameters",
    "box",
    "names",
    "maximize",
    "minimize",
    ...LOOKS,
  ];

  readonly #root = this.attachShadow({ mode: "open" });
  readonly #sliders = create("div", { class: "sliders", part: "sliders" });
  readonly #message = create("p", { role: "alert", part: "error" });
  readonly #notes = create("p", { role: "note", part: "notes" });
  readonly #stage: Stage = new Stage({
    moved: () => {
      this.#isAtHome = false;
      this.#changed();
    },
    reset: () => {
      [this.#needsHomeView, this.#stage.through] = [true, undefined];
      this.#changed();
    },
    levelled: (through) => {
      this.#stage.through = through;
      this.#changed();
    },
    pointed: (pointer) => this.#emit("qe-pointer", pointer),
  });
  readonly #turns = new Turns({
    started: () => {
      this.#stage.busy = true;
    },
    run: (turn) => this.#update(turn).catch((cause) => this.#fail(cause, turn)),
    finished: () => {
      this.#stage.busy = false;
      this.#emit("qe-idle", null);
    },
  });
  #solver: PlotSolver | undefined;
  #sources: Source[] = [];
  /** Missing until the formulas have been read. */
  #question: Question | undefined;
  /** The sliders that keep their values when the formulas are read again. */
  #kept: Slider[] = [];
  #needsHomeView = true;
  /** The view is one that the plot chose, and the user has not moved. */
  #isAtHome = false;
  #putsValuesFirst = false;

  constructor() {
    super();
    this.#root.append(this.#stage.element, this.#sliders, this.#message, this.#notes);
    const attributeFilter = ["formula", "label", "color", "hidden"];
    new MutationObserver(() => this.#readSources()).observe(this, { childList: true, subtree: true, attributeFilter });
  }

  /** Set this to a result of `createSolver` to use its workers instead of the shared one. */
  get solver(): PlotSolver | undefined {
    return this.#solver;
  }

  set solver(solver: PlotSolver | null | undefined) {
    // A framework may hand over the same calls in a new object at each render.
    const isSame = solver?.parse === this.#solver?.parse && solver?.region === this.#solver?.region;
    const hadOne = !!this.#solver;
    this.#solver = solver || undefined;
    if (isSame && hadOne === !!solver) return;
    this.cancel();
    this.#request();
  }

  /** The first region that is drawn. */
  get region(): Region | undefined {
    return this.#stage.regions[0];
  }

  /** That of the plot's own formula, if it has one, and then those of its layers. */
  get regions(): Region[] {
    return [...this.#stage.regions];
  }

  get isNumberLine(): boolean {
    return this.#stage.isLine;
  }

  /** The attributes that would bring back the sliders and the view as they are now. */
  get state(): { parameters: string; box: string } {
    const box = this.#needsHomeView ? this.getAttribute("box") : this.#stage.view?.join(" ");
    return { parameters: writeSliders(this.#question?.sliders ?? []), box: box ?? "" };
  }

  /** The picture as an SVG document, in light colours. */
  toSVG(): string | undefined {
    const scene = this.#stage.scene(([light]) => light);
    return scene && writeSvg(scene, DEFAULT_COLORS);
  }

  /** Stops the work under way. The next change starts it again. */
  cancel(): void {
    this.#turns.cancel();
  }

  override connectedCallback(): void {
    super.connectedCallback();
    adoptEarly(this, "solver");
    this.#dress();
    this.#stage.followWidth();
    this.#readSources();
    this.#request();
  }

  disconnectedCallback(): void {
    this.#stage.stopFollowingWidth();
    this.cancel();
  }

  attributeChangedCallback(name: string, before: string | null, after: string | null): void {
    // Setting `box` or `parameters` again undoes what the user has moved.
    if (before === after && name !== "box" && name !== "parameters") return;
    if (name === "formula" || LOOKS.includes(name)) {
      this.#readSources();
      return;
    }
    if (name !== "box") this.#forget();
    if (name !== "parameters") this.#needsHomeView = true;
    this.#request();
  }

  /** A move to another document, such as an iframe's, drops the sheets. Those that the page has added come after ours. */
  #dress(): void {
    const [own, adopted] = [styleSheetsFor(this.ownerDocument), this.#root.adoptedStyleSheets ?? []];
    this.#root.adoptedStyleSheets = [...new Set([...own, ...adopted])];
  }

  #readSources(): void {
    const [before, sources] = [this.#sources, readSources(this)];
    const formulasOf = (sources: Source[]) => JSON.stringify(sources.map(({ formula }) => formula));
    this.#sources = sources;
    if (formulasOf(sources) !== formulasOf(before)) {
      // While one formula stays, as when a layer comes or goes, so do the sliders and a view that the user chose.
      const isSameScene = sources.some(({ formula }) => before.some((source) => source.formula === formula));
      this.#kept = isSameScene ? (this.#question?.sliders ?? this.#kept) : [];
      this.#needsHomeView ||= !isSameScene || this.#isAtHome;
      [this.#question, this.#stage.stale, this.#putsValuesFirst] = [undefined, true, false];
      // Aborting ends the worker and the eliminations that it remembers, which only a new formula is worth.
      this.cancel();
      this.#request();
    } else if (this.#question && this.#stage.regions.length === sources.length) {
      this.#show(this.#stage.regions);
    }
  }

  #forget(): void {
    [this.#question, this.#kept, this.#stage.through, this.#stage.stale] = [undefined, [], undefined, true];
  }

  #changed(): void {
    this.#request();
    this.#emit("qe-input", null);
  }

  #emit<Type extends keyof PlotEvents>(type: Type, detail: PlotEvents[Type]["detail"]): void {
    this.dispatchEvent(new CustomEvent(type, { detail, bubbles: true }));
  }

  #request(): void {
    if (this.isConnected) this.#turns.request();
  }

  async #update({ signal, isCurrent }: Turn): Promise<void> {
    const solver = checkSolver(this.#solver ?? { parse, region });
    if (this.#sources.length === 0) {
      this.#sliders.replaceChildren();
      this.#stage.stale = false;
      return this.#show([]);
    }
    const options = { signal, names: this.getAttribute("names") ?? undefined } as Options;
    if (!this.#question) {
      const question = await readQuestion(this, this.#sources, solver, options);
      if (!isCurrent()) return;
      question.sliders = question.sliders.map(
        (slider) => this.#kept.find(({ name }) => name === slider.name) ?? slider,
      );
      this.#question = question;
      this.#sliders.replaceChildren(...question.sliders.map((slider) => this.#createSlider(slider)));
    }
    const [question, neededHomeView] = [this.#question, this.#needsHomeView];
    const onProgress: Options["onProgress"] = (progress) => this.#emit("qe-progress", progress);
    const asking = {
      solver,
      options: { ...options, onProgress, valuesFirst: this.#putsValuesFirst },
      through: this.#stage.through,
    };
    const box = neededHomeView ? readBox(this.getAttribute("box")) : this.#stage.view;
    let regions = await (box ? findRegions(question, asking, box) : findRegionsAtHome(question, asking));
    if (isCurrent()) regions = await this.#completed(regions, question, asking, !neededHomeView && this.#isAtHome);

    if (!isCurrent()) {
      // While a slider moves, the newest picture that is ready stands in, and stays marked as out of date.
      if (question === this.#question && !neededHomeView && !signal.aborted) this.#show(regions);
      return;
    }
    if (neededHomeView) this.#isAtHome = !box;
    if (neededHomeView || String(regions[0]?.box) !== String(box)) this.#stage.view = regions[0]?.box;
    [this.#needsHomeView, this.#stage.stale, this.#stage.isLine] = [false, false, question.axes.length === 1];
    this.#show(regions);
    if (regions[0]) this.#emit("qe-region", regions[0]);
  }

  /** Follows a region that a slider has taken out of view, and gives an objective with no optimum a level to drag. */
  async #completed(regions: Region[], question: Question, asking: Asking, mayFollow: boolean): Promise<Region[]> {
    const [first] = regions;
    if (!first) return regions;
    if (mayFollow && boxesOf(regions).length === 0) {
      const elsewhere = boxesOf(await findRegions(question, asking, undefined).catch(() => []));
      if (elsewhere.length > 0) return findRegions(question, asking, homeView([first.box, ...elsewhere]));
    }
    if (!first.optimum || first.optimum.value || asking.through) return regions;
    const [left, bottom, right, top] = first.box;
    const through: Position = [(left + right) / 2, (bottom + top) / 2];
    return findRegions(question, { ...asking, through }, first.box);
  }

  #fail(cause: unknown, { isCurrent }: Turn): void {
    if (!isCurrent()) return;
    const error = unexpected(cause);
    this.#stage.stale = false;
    this.#show([], error.message);
    this.#emit("qe-error", error);
  }

  #show(regions: Region[], message = ""): void {
    Object.assign(this.#stage, { regions, sources: this.#sources, annotations: readAnnotations(this) });
    this.#stage.draw();
    this.#message.textContent = message;
    this.#notes.textContent = [...new Set(regions.flatMap(({ notes = [] }) => notes))].join("\n");
  }

  #createSlider(slider: Slider): HTMLElement {
    const { name, min, max, step, value } = slider;
    const input = create("input", { type: "range", min, max, step, value, "aria-label": name });
    const output = create("output", { "aria-hidden": "true" }, formatNumber(value));
    input.addEventListener("input", () => {
      slider.value = input.valueAsNumber;
      output.value = formatNumber(slider.value);
      this.#stage.stale = true;
      this.#changed();
      // Aborting ends the worker, and with it the elimination for all values. That is not worth doing again and again.
      this.#turns.overtake(this.#stage.regions.length > 0 ? PATIENCE_MS : FIRST_PATIENCE_MS, () => {
        this.#putsValuesFirst = true;
      });
    });
    return create("label", {}, create("span", {}, name), input, output);
  }
}
