//! Names the well-known formats that the game does not read, so that a refusal can say which.

/// A format's name, and the bytes that its files have at an offset.
struct Signature {
    offset: usize,
    bytes: &'static [u8],
    name: &'static str,
}

const fn at(offset: usize, bytes: &'static [u8], name: &'static str) -> Signature {
    Signature { offset, bytes, name }
}

const BINARY: [Signature; 18] = [
    at(0, b"\0\0\x27\x0a", "a Shapefile"),
    at(6, b"OSMHeader", "OpenStreetMap's PBF"),
    at(0, b"\xff\xe0\x04o5m", "OpenStreetMap's O5M"),
    at(0, b"SQLite format 3\0", "a GeoPackage or another SQLite database"),
    at(0, b"fgb\x03", "FlatGeobuf"),
    at(0, b"MsRcf\0", "a Garmin GDB database"),
    at(0, b"<hCNF", "an AiM XRK log"),
    at(0, b"\x40\0\0\0\0\0\0\0", "a MoTeC LD log"),
    at(0, b"\xd0\xcf\x11\xe0", "an Excel workbook"),
    at(0, b"%PDF", "a PDF document"),
    at(0, b"\x89PNG", "a PNG picture"),
    at(0, b"\xff\xd8\xff", "a JPEG picture"),
    at(0, b"7z\xbc\xaf", "a 7-Zip archive"),
    at(0, b"Rar!\x1a", "a RAR archive"),
    at(0, b"\xfd7zXZ", "an XZ archive"),
    at(4, b"1AY&SY", "a bzip2 archive"),
    at(0, b"PK\x03\x04", "an archive inside an archive"),
    at(257, b"ustar", "a tar archive"),
];

/// Each of these marks a text format if the file's first lines hold it.
const TEXT: [(&str, &str); 14] = [
    ("$GPGGA", "an NMEA log"),
    ("$GPRMC", "an NMEA log"),
    ("$GNGGA", "an NMEA log"),
    ("$GNRMC", "an NMEA log"),
    ("\nHFDTE", "an IGC flight log"),
    ("OziExplorer", "an OziExplorer file"),
    ("\"Topology\"", "TopoJSON"),
    ("\"esriGeometry", "Esri JSON"),
    ("<OpenDRIVE", "OpenDRIVE"),
    ("<svg", "an SVG drawing"),
    ("opengis.net/gml", "GML"),
    ("<osmChange", "an OpenStreetMap change file"),
    ("LINESTRING", "Well-Known Text"),
    ("\nSECTION", "a DXF drawing"),
];

/// An archive is known by a file in it whose name ends in one of these.
const PACKED: [(&str, &str); 4] = [
    ("xl/workbook.xml", "an Excel workbook"),
    ("content.xml", "an OpenDocument file"),
    (".shp", "a Shapefile"),
    ("sessionfragment.json", "a RaceChrono RCZ session"),
];

pub(super) fn binary(bytes: &[u8]) -> Option<&'static str> {
    let matches = |known: &&Signature| {
        bytes.get(known.offset..).is_some_and(|rest| rest.starts_with(known.bytes))
    };
    BINARY.iter().find(matches).map(|known| known.name)
}

pub(super) fn name(bytes: &[u8]) -> Option<&'static str> {
    let head = content::decode_text(&bytes[..bytes.len().min(4096)]);
    binary(bytes).or(TEXT.iter().find(|(mark, _)| head.contains(mark)).map(|(_, name)| *name))
}

pub(super) fn packed(file_name: &str) -> Option<&'static str> {
    PACKED.iter().find(|(ending, _)| file_name.ends_with(ending)).map(|(_, name)| *name)
}
