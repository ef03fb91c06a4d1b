//! Made-up surveys, as metres east and north, and their files.

use std::f64::consts::TAU;

use glam::DVec2;

/// Longitude and latitude.
pub(crate) const HOME: DVec2 = DVec2::new(11.0, 48.0);

pub(crate) fn traced(count: usize, curve: impl Fn(f64) -> DVec2) -> Vec<DVec2> {
    (0..count).map(|i| curve(TAU * i as f64 / count as f64)).collect()
}

/// About 3.3 km, anticlockwise, and unlike its mirror image.
pub(crate) fn kidney(count: usize) -> Vec<DVec2> {
    traced(count, |t| {
        DVec2::from_angle(t) * (430.0 + 150.0 * (2.0 * t).cos() + 80.0 * (3.0 * t + 1.0).sin())
    })
}

pub(crate) fn lap_length(places: &[DVec2]) -> f64 {
    places.iter().zip(places.iter().cycle().skip(1)).map(|(a, b)| a.distance(*b)).sum()
}

/// By the usual series for the length of a degree.
pub(crate) fn metres_per_degree(latitude: f64) -> DVec2 {
    let cos = |times: f64| (times * latitude.to_radians()).cos();
    DVec2::new(
        111_412.84 * cos(1.0) - 93.5 * cos(3.0),
        111_132.92 - 559.82 * cos(2.0) + 1.175 * cos(4.0),
    )
}

fn degrees(places: &[DVec2], origin: DVec2) -> impl Iterator<Item = DVec2> {
    let wrapped = |at: DVec2| at.with_x((at.x + 180.0).rem_euclid(360.0) - 180.0);
    places.iter().map(move |place| wrapped(origin + *place / metres_per_degree(origin.y)))
}

pub(crate) fn csv(places: &[DVec2]) -> String {
    let rows = places.iter().map(|place| format!("{:.3},{:.3},6.0,6.0\n", place.x, place.y));
    "# x_m,y_m,w_tr_right_m,w_tr_left_m\n".to_owned() + &rows.collect::<String>()
}

pub(crate) fn geojson(places: &[DVec2], origin: DVec2) -> String {
    let positions: Vec<String> =
        degrees(places, origin).map(|at| format!("[{:.8}, {:.8}]", at.x, at.y)).collect();
    format!(
        r#"{{"type": "FeatureCollection", "features": [{{"properties": {{"Name": "Köln Ring"}}, "geometry": {{"type": "LineString", "coordinates": [
{}]}}}}]}}"#,
        positions.join(",\n")
    )
}

pub(crate) fn gpx(places: &[DVec2], height: impl Fn(usize) -> f64) -> String {
    let point = |(i, at): (usize, DVec2)| {
        format!(
            "<trkpt lat=\"{:.8}\" lon=\"{:.8}\"><ele>{:.1}</ele></trkpt>\n",
            at.y,
            at.x,
            height(i)
        )
    };
    let points: String = degrees(places, HOME).enumerate().map(point).collect();
    format!(
        "<?xml version=\"1.0\"?><gpx><trk><name>Köln Ring</name><trkseg>\n{points}</trkseg></trk></gpx>"
    )
}
