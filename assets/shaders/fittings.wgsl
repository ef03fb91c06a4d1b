// Plain solids, some of which shine by themselves.
#import nightlane::night::{Point, ambient, car_lights, through_haze}

@fragment
fn fragment(in: Point) -> @location(0) vec4<f32> {
    let glows = in.finish.w;
    // A little more light from one side keeps neighbouring faces apart.
    let modelling = 1.0 + 0.3 * in.normal.x;
    let light = ambient(in.normal, in.light.w) * modelling + in.light.rgb + 0.25 * car_lights(in.world);
    return through_haze(in, in.finish.rgb * light * step(glows, 0.0), in.finish.rgb * glows, 0.0);
}
