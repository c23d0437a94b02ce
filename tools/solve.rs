//! Solves problems natively, for profilers. Reads JSON lines with `id` and `input`, and prints one for each answer.
//!
//! `cargo run --profile profiling -p realqe-tools --bin solve -- [--seconds S] [--work UNITS] [--method M]
//! [--without FEATURE] [--only ID] [--explain] [--call NAME] PROBLEMS.jsonl...`
//!
//! A problem may name its own `call`, and have an `objective` and `constraints` in place of the `input`.

use realqe::api;
use realqe::budget::{Budget, Host};
use realqe::poly::Algebra;
use realqe::qe::{self, Feature, Method, Options};
use realqe::syntax;
use serde_json::{Value, json};
use std::cell::Cell;
use std::rc::Rc;
use std::time::{Duration, Instant};

struct Deadline {
    time: Instant,
    work: u64,
    /// As last reported.
    done: Rc<Cell<u64>>,
}

impl Host for Deadline {
    fn carry_on(&self, _: &'static str, done: u64) -> bool {
        self.done.set(done);
        Instant::now() < self.time && done < self.work
    }
}

fn main() {
    let (mut options, mut seconds, mut only, mut paths) = (Options::default(), 10.0, String::new(), Vec::new());
    let (mut work, mut call) = (u64::MAX, String::new());
    let mut arguments = std::env::args().skip(1);
    while let Some(argument) = arguments.next() {
        let mut value = || arguments.next().expect("a value after the flag");
        match argument.as_str() {
            "--seconds" => seconds = value().parse().expect("a number of seconds"),
            "--work" => work = value().parse().expect("a number of units"),
            "--only" => only = value(),
            "--call" => call = value(),
            "--explain" => options.explain = true,
            "--method" => {
                options.method = named(
                    &[("auto", Method::Auto), ("cgs", Method::Cgs), ("vs", Method::Vs), ("cad", Method::Cad)],
                    &value(),
                )
            }
            "--without" => options.without.push(named(&Feature::NAMED, &value())),
            _ => paths.push(argument),
        }
    }
    for path in paths {
        for line in std::fs::read_to_string(path).expect("a readable file").lines() {
            let problem: Value = serde_json::from_str(line).expect("a JSON line");
            if problem["id"].as_str().is_some_and(|id| id.ends_with(&only)) {
                let deadline =
                    Deadline { time: Instant::now() + Duration::from_secs_f64(seconds), work, done: Rc::default() };
                match problem["call"].as_str().unwrap_or(&call) {
                    "" => println!("{}", solve(&problem, &options, deadline)),
                    call => println!("{}", answer(&problem, call, deadline)),
                }
            }
        }
    }
}

fn named<T: Copy>(choices: &[(&str, T)], name: &str) -> T {
    choices.iter().find(|choice| choice.0 == name).expect("a known name").1
}

fn solve(problem: &Value, options: &Options, deadline: Deadline) -> Value {
    let (formula, names) = syntax::from_text(problem["input"].as_str().expect("an input"));
    let start = Instant::now();
    let algebra = Algebra::new(Budget::with_host(Box::new(deadline)));
    let outcome = qe::eliminate(&formula, options, &algebra);
    let mut row = json!({ "id": problem["id"], "ms": start.elapsed().as_millis(), "work": algebra.budget.done() });
    match outcome {
        Ok(answer) => {
            answer.steps.iter().for_each(|step| {
                eprintln!("{}:\n  {}\n  {}", step.method, names.text(&step.before), names.text(&step.after))
            });
            row["answer"] = names.text(&answer.formula).into();
        }
        Err(stop) => row["error"] = format!("{stop:?}").into(),
    }
    row
}

/// As the package would call the core.
fn answer(problem: &Value, call: &str, deadline: Deadline) -> Value {
    let given = ["input", "objective", "constraints"].into_iter().filter(|name| problem[name].is_string());
    let inputs: Vec<Value> = given.map(|name| json!({ "argument": name, "source": problem[name] })).collect();
    let request = json!({ "call": call, "inputs": inputs, "options": {} }).to_string();
    let start = Instant::now();
    let done = deadline.done.clone();
    let reply = api::answer(&request, &mut api::Memory::default(), Budget::with_host(Box::new(deadline)));
    let mut row = json!({ "id": problem["id"], "ms": start.elapsed().as_millis(), "work": done.get() });
    let mut reply: Value = serde_json::from_str(&reply).unwrap_or_else(|error| json!({ "error": error.to_string() }));
    let field = if reply["error"].is_null() { "result" } else { "error" };
    row[field] = reply[field].take();
    row
}
