//! Collects the ratios, and prints them as a table.

use super::race::{Contender, race};

/// One of our contenders, and the peers whose fastest it is set against.
pub type Comparison<'a> = (&'a str, &'a [&'a str]);

#[derive(Default)]
pub struct Report {
    document: String,
    /// Each row's label, and its ratio for each document.
    rows: Vec<(String, Vec<(String, f64)>)>,
}

impl Report {
    pub fn begin(&mut self, document: &str) {
        self.document = document.into();
    }

    pub fn race(
        &mut self,
        operation: &str,
        contenders: &mut [Contender],
        comparisons: &[Comparison],
    ) {
        let medians = race(&format!("{}/{operation}", self.document), 2, contenders);
        if medians.is_empty() {
            return;
        }
        for (name, seconds) in &medians {
            println!("{name:>22}: {:9.1} µs a round", seconds * 1e6);
        }
        for (ours, peers) in comparisons {
            let fastest = peers
                .iter()
                .map(|peer| medians[peer])
                .fold(f64::MAX, f64::min);
            let cell = (self.document.clone(), medians[ours] / fastest);
            let label = format!("{operation}: {ours} / {}", peers.join(", "));
            match self.rows.iter_mut().find(|(known, _)| *known == label) {
                Some((_, cells)) => cells.push(cell),
                None => self.rows.push((label, vec![cell])),
            }
        }
    }

    pub fn print(&self) {
        println!("\nTime as a ratio to the fastest peer: the geometric mean, then each document");
        for (label, cells) in &self.rows {
            let product: f64 = cells.iter().map(|(_, ratio)| ratio).product();
            let mean = product.powf(1.0 / cells.len() as f64);
            let each = cells
                .iter()
                .map(|(document, ratio)| format!("{document} {ratio:.2}"));
            println!("{mean:5.2}  {label:58} {}", Vec::from_iter(each).join(", "));
        }
    }
}
