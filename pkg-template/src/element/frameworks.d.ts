// The elements' types in React's JSX and in Vue's templates. A declaration file may add to a module that is not
// installed, which a source file may not. The names that it takes from that module are then missing, hence the ignores.
// biome-ignore-all lint/suspicious/noTsIgnore: there is an error only in projects without the framework
import type { QeLayer } from "./layer.js";
import type { QePlot } from "./plot.js";
import type { LayerProperties, PlotEvents, PlotProperties } from "./properties.js";

type Listener<Name extends keyof PlotEvents> = ((event: PlotEvents[Name]) => void) | undefined;
type ReactListeners = { [Name in keyof PlotEvents as `on${Name}`]?: Listener<Name> };
// @ts-ignore
type VueAttributes = import("vue").HTMLAttributes & import("vue").PublicProps;
type VueListeners = {
  [Name in keyof PlotEvents as Name extends `qe-${infer Rest}` ? `onQe${Capitalize<Rest>}` : never]?: Listener<Name>;
};

// @ts-ignore
declare module "react" {
  namespace JSX {
    interface IntrinsicElements {
      // @ts-ignore
      "qe-plot": DetailedHTMLProps<HTMLAttributes<QePlot>, QePlot> & PlotProperties & ReactListeners;
      // @ts-ignore
      "qe-layer": DetailedHTMLProps<HTMLAttributes<QeLayer>, QeLayer> & LayerProperties;
    }
  }
}

// @ts-ignore
declare module "vue" {
  interface GlobalComponents {
    "qe-plot": new () => QePlot & { $props: VueAttributes & PlotProperties & VueListeners };
    "qe-layer": new () => QeLayer & { $props: VueAttributes & LayerProperties };
  }
}
