//! A coordinate system as a code, in WKT or in PROJJSON, and each form in which it is written.

#![no_main]

use farpoint_io::{Crs, Format, Layer};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Some((&output, text)) = bytes.split_first() else { return };
    let crs = Crs::named(&String::from_utf8_lossy(text));
    assert!(!crs.to_string().contains(char::is_control), "{crs}");
    let forms = [crs.to_wkt(), crs.to_projjson().map(|json| json.to_string())];
    for form in forms.iter().flatten() {
        let back = Crs::named(form);
        // Any answer will do, but no panic.
        let _ = (back.differs_from(&crs), back.objection(), back.ellipsoid());
    }
    let layer = Layer::from(vec![[1.0, 2.0]]).with_crs(crs);
    fuzz::files::comes_back(&layer, Format::WRITTEN[usize::from(output) % Format::WRITTEN.len()]);
});
