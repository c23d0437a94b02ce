import * as realqe from "realqe";
import * as element from "realqe/element";
import * as plot from "realqe/plot";
import * as sync from "realqe/sync";
import runCases from "./cases.cjs";

runCases({ realqe, sync, plot, element });
