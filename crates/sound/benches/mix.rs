//! Measures the mix for `docs/performance.md`: `cargo bench -p nightlane-sound --profile dev`.

use divan::Bencher;
use nightlane_sound::{CarSound, Mixer, Offline, Room, music};

fn main() {
    divan::main();
}

fn compose() -> [kira::sound::static_sound::StaticSoundData; music::LAYERS] {
    music::compose(42, music::Style::new(108.0, [0, 2, 3, 5, 7, 8, 10], 0.85, 1.0))
}

/// The car is flat out in a tunnel, with every traffic voice, a siren and all the music. Each 10 ms
/// that a second of this takes is 1% of a core.
#[divan::bench(sample_count = 30)]
fn mix_one_second(bencher: Bencher) {
    let mut mixer: Mixer<Offline> = Mixer::open().expect("it needs no device");
    let mut car = CarSound::default();
    (car.volume, car.speed, car.throttle) = (1.0, 80.0, 1.0);
    for (id, neighbour) in (1..).zip(&mut car.neighbours) {
        (neighbour.id, neighbour.right, neighbour.siren) = (id, 3.6, id == 1);
        (neighbour.speed, neighbour.listener_speed) = (30.0, 30.0);
    }
    mixer.set_car(car);
    mixer.set_room(Room::sheltered(1.0, 0.0));
    mixer.play_music(compose(), 0.0);
    mixer.set_music_levels([1.0; music::LAYERS], 0.0);
    bencher.bench_local(|| mixer.render(1.0));
}

#[divan::bench(sample_count = 5)]
fn compose_a_piece() {
    std::hint::black_box(compose());
}
