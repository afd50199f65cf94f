//! How time and peak memory grow when a document is ten times the size.

mod support;

use std::time::Duration;

use serde_json::Value;
use support::documents::{catalog, feed};
use support::race::{harness, race, time};

/// Prepares, outside the measurement, one run of an operation on a document.
type Prepare = fn(&Value) -> Box<dyn FnOnce() -> Value + '_>;

const OPERATIONS: [(&str, Prepare); 4] = [
    ("flatten", |doc| Box::new(|| dottie::flatten(doc).into())),
    ("unflatten", |doc| {
        let flat = dottie::flatten(doc);
        Box::new(|| dottie::unflatten(flat).unwrap())
    }),
    ("select", |doc| {
        Box::new(|| dottie::select(doc, "**.id").unwrap().count().into())
    }),
    ("delete_all", |doc| {
        let mut doc = doc.clone();
        Box::new(|| {
            assert!(dottie::delete_all(&mut doc, "**.id").unwrap() > 0);
            doc
        })
    }),
];

fn main() {
    let mut harness = harness().measurement_time(Duration::from_secs(6));
    let mut rows = Vec::new();
    let document = |size| Value::from(vec![feed(size), catalog(2 * size)]);
    let (small, large) = (document(200), document(2000));
    for (name, prepare) in OPERATIONS {
        let medians = race(
            &mut harness,
            "growth",
            name,
            &mut [
                ("large", &mut || time(prepare(&large))),
                ("small", &mut || time(prepare(&small))),
            ],
        );
        if !medians.is_empty() {
            let peak = |doc| {
                let run = prepare(doc);
                allocation_counter::measure(|| drop(run())).bytes_max as f64
            };
            rows.push((
                name,
                medians["large"] / medians["small"],
                peak(&large) / peak(&small),
            ));
        }
    }
    let leaves = |doc| dottie::leaves(doc).count();
    println!("\nFrom {} leaves to {}:", leaves(&small), leaves(&large));
    for (name, time, memory) in rows {
        println!("{name:>10}: {time:4.1} times the time, {memory:4.1} times the peak memory");
    }
}
