//! Any accepted table, gap, margin and container gives a valid layout that holds each part once.

use rand::{RngExt, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;
use roundel_core::Shape;
use serde_json::Value;

use crate::sandbox::Sandbox;

const ROUNDS: u64 = 42;

/// Checks, apart from the product's own check, that the parts keep their distance.
fn assert_apart(items: &[Value], gap: f64) {
    let number = |item: &Value, key| item[key].as_f64().unwrap_or(0.0);
    for (index, first) in items.iter().enumerate() {
        for second in &items[..index] {
            let squares =
                ["x", "y", "z"].map(|axis| (number(first, axis) - number(second, axis)).powi(2));
            let reach = number(first, "radius") + number(second, "radius") + gap;
            assert!(squares.iter().sum::<f64>().sqrt() >= reach * (1.0 - 1e-9));
        }
    }
}

#[test]
fn any_job_gives_a_valid_layout_of_its_parts() {
    for seed in 0..ROUNDS {
        let mut random = Xoshiro256PlusPlus::seed_from_u64(seed);
        let shape = Shape::ALL[seed as usize % Shape::ALL.len()];
        let exponent = [-12, -2, 0, 8][random.random_range(0..4)];
        let scaled = |number: u32| format!("{number}e{exponent}");
        let (is_diameter, separator) =
            (random.random_bool(0.5), [",", ";", "\t"][random.random_range(0..3)]);

        let size_name = if is_diameter { "Diameter" } else { "radius" };
        let mut table = ["Part", size_name, "Qty\r\n"].join(separator);
        let (mut parts, mut largest) = (Vec::new(), 0);
        for row in 0..random.random_range(1..6) {
            let radius = if random.random_bool(0.2) { 1 } else { random.random_range(1..1000) };
            let (label, quantity) = (format!("part {row}"), random.random_range(1..7));
            let size = scaled(if is_diameter { 2 * radius } else { radius });
            table += &[&*label, &size, &format!("{quantity}\r\n")].join(separator);
            parts.extend(vec![(label, scaled(radius).parse::<f64>().unwrap()); quantity]);
            largest = largest.max(radius);
        }
        // Zero half the time, which for the sides is an exact fit.
        let mut spare =
            |most| if random.random_bool(0.5) { 0 } else { random.random_range(1..most) };
        let (gap, margin) = (spare(200), spare(200));
        let mut options = format!("--gap {} --margin {}", scaled(gap), scaled(margin));
        for side in shape.fixed_sides() {
            options += &format!(" --{side} {}", scaled(2 * (largest + margin) + spare(4000)));
        }

        let sandbox = Sandbox::new();
        sandbox.write("parts.csv", &table);
        let search = format!("--steps {} --seed {seed} --threads 1", spare(100));
        let solve = format!("solve parts.csv --container {shape} {options} {search} -o a.json");
        println!("{solve}\n{table}");
        assert!(!sandbox.run(&solve).exits(0).err.contains("warning"));
        let layout = sandbox.layout("a.json");
        let items = layout["items"].as_array().unwrap();
        assert_eq!(items.len(), parts.len());
        for (item, (label, radius)) in items.iter().zip(&parts) {
            assert_eq!(item["label"], *label);
            assert!((item["radius"].as_f64().unwrap() / radius - 1.0).abs() < 1e-12);
        }
        assert_apart(items, scaled(gap).parse().unwrap());
        sandbox.run("export a.json --out b.json").exits(0);
        assert_eq!(sandbox.read("b.json"), sandbox.read("a.json"));
    }
}
