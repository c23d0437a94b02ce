using Workerd = import "/workerd/workerd.capnp";

const config :Workerd.Config = (
  services = [(
    name = "main",
    worker = (
      modules = [(name = "bundle.js", esModule = embed "bundle.js"), (name = "realqe.wasm", wasm = embed "realqe.wasm")],
      compatibilityDate = "2026-01-01",
    ),
  )],
);
