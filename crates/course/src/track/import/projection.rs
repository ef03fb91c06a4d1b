//! Longitude and latitude as metres.

use glam::{DVec2, DVec3};

/// The WGS 84 ellipsoid: its equator's radius in metres, and its eccentricity squared.
const RADIUS: f64 = 6_378_137.0;
const ECCENTRICITY_SQUARED: f64 = 0.006_694_379_990_14;

/// Gives metres east and north of `origin`, on the plane that touches the Earth there. That is
/// true to 0.02% at 100 km, and has no seam at the date line or the poles.
pub(super) fn about(origin: DVec2) -> impl Fn(DVec2) -> DVec2 {
    let (centre, [east, north]) = locate(origin);
    move |degrees| {
        let offset = locate(degrees).0 - centre;
        let flat = DVec2::new(offset.dot(east), offset.dot(north));
        // Keeping the true distance stops the far side of the Earth from seeming near.
        flat.normalize_or(DVec2::X) * offset.length()
    }
}

/// A place on the ellipsoid, in metres from the Earth's centre.
pub(super) fn from_centre(degrees: DVec2) -> DVec3 {
    locate(degrees).0
}

/// Gives the place from the Earth's centre, and the directions east and north there.
fn locate(degrees: DVec2) -> (DVec3, [DVec3; 2]) {
    let (sin_lon, cos_lon) = libm::sincos(degrees.x.to_radians());
    let (sin_lat, cos_lat) = libm::sincos(degrees.y.to_radians());
    let normal = RADIUS / (1.0 - ECCENTRICITY_SQUARED * sin_lat * sin_lat).sqrt();
    let place =
        DVec3::new(cos_lat * cos_lon, cos_lat * sin_lon, (1.0 - ECCENTRICITY_SQUARED) * sin_lat);
    let north = DVec3::new(-sin_lat * cos_lon, -sin_lat * sin_lon, cos_lat);
    (place * normal, [DVec3::new(-sin_lon, cos_lon, 0.0), north])
}
