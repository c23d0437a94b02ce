import { qe } from "realqe";
import wasm from "realqe/realqe.wasm";
import { load } from "realqe/sync";

const QUADRATIC = "exists x: x^2 + b*x + c = 0";
const outcome = (call) => call.catch(({ code, message }) => `${code}: ${message}`);

export default {
  async test() {
    const seen = {
      inWorker: await outcome(qe(QUADRATIC)),
      builtIn: await outcome(load()),
      answer: await outcome(load({ wasm }).then((solver) => solver.qe(QUADRATIC).text)),
    };
    console.log(JSON.stringify(seen));
  },
};
