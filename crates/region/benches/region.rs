//! Times the making and the export of a region. Run it with `cargo bench -p nightlane-region`.

use divan::{Bencher, black_box, counter::ItemsCount};
use glam::DVec2;
use nightlane_region::{Config, Region};

fn main() {
    divan::main();
}

/// Times what the game waits for before a tour, with a new seed each time.
#[divan::bench(sample_count = 50)]
fn generate(bencher: Bencher) {
    let mut seeds = 0..;
    bencher
        .with_inputs(|| Config::new(seeds.next().unwrap(), ""))
        .bench_local_refs(|config| Region::new(config).unwrap());
}

#[divan::bench]
fn height(bencher: Bencher) {
    let region = Region::new(&Config::new(1, "")).unwrap();
    let place = |i: u32| DVec2::new((i % 100).into(), (i / 100).into()) * 40.0 - 2000.0;
    bencher
        .counter(ItemsCount::new(10_000_u32))
        .bench(|| (0..10_000).map(|i| region.height(black_box(place(i)))).sum::<f64>());
}

/// Times a whole export, from the settings to the last file.
#[divan::bench(args = [1009, 4033], sample_count = 5, sample_size = 1)]
fn export(bencher: Bencher, size: u32) {
    let config = Config { size, ..Config::new(1, "") };
    bencher
        .with_inputs(|| tempfile::tempdir().unwrap())
        .bench_local_refs(|dir| nightlane_region::export(&config, dir.path(), |_| {}).unwrap());
}
