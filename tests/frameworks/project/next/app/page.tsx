import { qe } from "realqe";
import { Plot } from "./plot";

export const dynamic = "force-dynamic";

export default async function Page() {
  const { text } = await qe("exists x: x^2 + b*x + c = 0");
  return (
    <main>
      <h1>{text}</h1>
      <Plot />
    </main>
  );
}
