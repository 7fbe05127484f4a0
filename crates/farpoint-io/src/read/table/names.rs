//! What the name of a column says that it holds.

use crate::unit::Unit;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Role {
    X,
    Y,
    Z,
    Longitude,
    Latitude,
    Angle,
    Radius,
    Name,
    Id,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Meaning {
    pub(super) role: Role,
    /// Which end of a segment it is about, if any.
    pub(super) end: Option<u8>,
    /// Its other words, such as `stop` in `stop_lat`. Two columns are a pair if these are the same, and
    /// a pair with none comes first.
    pub(super) qualifier: String,
    /// Whether its role is only a guess, which takes the other half of a pair to confirm.
    pub(super) is_tentative: bool,
}

/// Words that leave no doubt.
const PLAIN: [(Role, &[&str]); 9] = [
    (Role::X, &["x", "east", "easting", "xcoord"]),
    (Role::Y, &["y", "north", "northing", "ycoord"]),
    (Role::Z, &["z", "zcoord"]),
    (Role::Longitude, &["lon", "lng", "long", "longitude"]),
    (Role::Latitude, &["lat", "latitude"]),
    (Role::Angle, &["angle", "theta", "phi"]),
    (Role::Radius, &["radius", "r", "distance", "reading", "deviation"]),
    (Role::Name, &["name", "label"]),
    (Role::Id, &["id"]),
];

/// Words that count where a file has none of the plain ones.
#[rustfmt::skip]
const OTHER: [(Role, &[&str]); 7] = [
    (Role::Z, &["height", "elevation", "höhe", "hoehe"]),
    (Role::X, &[
        "eastings", "ost", "ostwert", "rechts", "rechtswert", "rw", "est", "este", "leste", "oost", "øst", "öst",
        "itä", "abscisse", "xcoordinate", "xkoord", "coordx", "posx", "xpos", "utmx", "utme",
    ]),
    (Role::Y, &[
        "northings", "nord", "nordwert", "hoch", "hochwert", "hw", "norte", "noord", "norr", "pohjoinen",
        "ordonnée", "ordonnee", "ycoordinate", "ykoord", "coordy", "posy", "ypos", "utmy", "utmn",
    ]),
    (Role::Longitude, &[
        "länge", "laenge", "längengrad", "laengengrad", "longitud", "longitudine", "lengtegraad", "lengdegrad",
        "længdegrad", "pituusaste", "długość", "dlugosc", "délka", "hosszúság", "boylam", "bujur", "долгота",
        "довгота", "经度", "經度", "経度", "경도",
    ]),
    (Role::Latitude, &[
        "breite", "breitengrad", "latitud", "latitudine", "breedtegraad", "breddegrad", "leveysaste", "szerokość",
        "szerokosc", "šířka", "szélesség", "enlem", "lintang", "широта", "纬度", "緯度", "위도",
    ]),
    (Role::Angle, &["ang", "angular", "azimuth", "winkel", "ángulo", "angulo", "angolo", "θ", "φ", "ϕ", "pa"]),
    (Role::Radius, &["rho", "ρ", "radii", "radial", "dev", "runout", "abweichung", "rayon", "radio", "raggio", "pr"]),
];

/// The qualifier of a name that has one of those.
pub(super) const OTHER_WORD: &str = "other";

const ENDS: [&[&str]; 3] = [&["0", "start", "from"], &["1"], &["2", "end", "to"]];

const FILLERS: [&str; 8] =
    ["coord", "coordinate", "pos", "position", "point", "decimal", "utm", "site"];

/// With one of these, a column is about a coordinate and is not one.
#[rustfmt::skip]
const DISQUALIFIERS: [&str; 29] = [
    "error", "err", "std", "sd", "sigma", "stdev", "var", "tol", "tolerance", "delta", "d", "diff", "velocity",
    "vel", "speed", "acc", "accuracy", "precision", "size", "scale", "offset", "max", "ref", "dir", "direction",
    "hemisphere", "hem", "ns", "ew",
];

/// Reads a name such as `X [mm]`, `Easting`, `start_lat`, `y2`, `pickup_latitude` or `Breite`.
pub(super) fn meaning(name: &str) -> Option<Meaning> {
    let mut words = words(bare(name));
    words.retain(|word| !FILLERS.contains(&&**word) && Unit::named(word).is_none());
    let (mut roles, mut end, mut others, mut is_tentative) = (Vec::new(), None, Vec::new(), false);
    for word in &words {
        let find = |table: &[(Role, &[&str])]| {
            table.iter().find(|entry| entry.1.contains(&&**word)).map(|entry| entry.0)
        };
        if let Some(role) = find(&PLAIN) {
            roles.push(role);
        } else if let Some(role) = find(&OTHER) {
            roles.push(role);
            others.push(OTHER_WORD);
        } else if let Some(place) = ENDS.iter().position(|words| words.contains(&&**word)) {
            end = Some(place as u8);
        } else if DISQUALIFIERS.contains(&&**word) {
            return None;
        } else {
            others.push(word);
        }
    }
    if roles.is_empty() {
        let (place, (role, rest)) = others
            .iter()
            .enumerate()
            .find_map(|(place, word)| Some((place, hidden_role(word)?)))?;
        (roles, others[place], is_tentative) =
            (vec![role], if rest.is_empty() { "axis" } else { rest }, true);
    }
    let role = match roles[..] {
        [first, ..] if roles.iter().all(|&role| role == first) => first,
        // As in `X_LON`, `lat_north`, and the `lat_x` that a merge of data frames leaves.
        [role @ (Role::Longitude | Role::Latitude), Role::X | Role::Y]
        | [Role::X | Role::Y, role @ (Role::Longitude | Role::Latitude)] => {
            others.push("axis");
            role
        }
        _ => return None,
    };
    // As in `Y (lat)`.
    let in_brackets = name.get(bare(name).len()..).and_then(degrees_named);
    let role = in_brackets.filter(|_| matches!(role, Role::X | Role::Y)).unwrap_or(role);
    Some(Meaning { role, end, qualifier: others.join(" "), is_tentative })
}

fn degrees_named(text: &str) -> Option<Role> {
    let mut degrees =
        PLAIN.iter().filter(|(role, _)| matches!(role, Role::Longitude | Role::Latitude));
    degrees.find(|(_, words)| has_word(text, words)).map(|entry| entry.0)
}

/// Whether a name has one of some words, which are in small letters.
pub(super) fn has_word(name: &str, wanted: &[&str]) -> bool {
    words(name).iter().any(|word| wanted.contains(&&**word))
}

/// A role that is one letter, or the end of a longer word as in `INTPTLAT`, and the rest of the word.
fn hidden_role(word: &str) -> Option<(Role, &str)> {
    const TAILS: [(&str, Role); 6] = [
        ("latitude", Role::Latitude),
        ("lat", Role::Latitude),
        ("longitude", Role::Longitude),
        ("long", Role::Longitude),
        ("lon", Role::Longitude),
        ("lng", Role::Longitude),
    ];
    match word {
        "xact" => Some((Role::X, "act")),
        "yact" => Some((Role::Y, "act")),
        "zact" => Some((Role::Z, "act")),
        "e" => Some((Role::X, "compass")),
        "n" => Some((Role::Y, "compass")),
        _ => TAILS.iter().find_map(|&(tail, role)| {
            Some((role, word.strip_suffix(tail)?.trim_start_matches(['x', 'y'])))
        }),
    }
}

/// The unit in a name such as `Angle [deg]`, `r_mm` or `Radius / µm`.
pub(super) fn unit(name: &str) -> Option<Unit> {
    let in_brackets =
        name.split(['[', '(']).skip(1).flat_map(|inside| inside.split([']', ')']).next());
    let words = words(bare(name));
    // Alone, `rad` may be a radius.
    let trailing = words.iter().rev().filter(|&word| words.len() > 1 || word != "rad");
    let sign = name.contains(['°', 'º']).then_some(Unit::Degree);
    match in_brackets.chain(trailing.map(String::as_str)).find_map(Unit::named).or(sign)? {
        Unit::Grad if words.iter().any(|word| word == "winkel") => Some(Unit::Degree),
        other => Some(other),
    }
}

/// A name without what it has in brackets.
pub(super) fn bare(name: &str) -> &str {
    name.split(['[', '(']).next().unwrap_or(name).trim()
}

/// Lower-case words, split at punctuation, at digits and where a capital follows a small letter.
fn words(name: &str) -> Vec<String> {
    let (mut words, mut before) = (Vec::<String>::new(), ' ');
    for letter in name.chars() {
        let continues = before.is_alphanumeric()
            && before.is_numeric() == letter.is_numeric()
            && !(before.is_lowercase() && letter.is_uppercase());
        match words.last_mut() {
            _ if !letter.is_alphanumeric() => {}
            Some(word) if continues => word.extend(letter.to_lowercase()),
            _ => words.push(letter.to_lowercase().collect()),
        }
        before = letter;
    }
    words
}
