//! The JSON format through serde. Names, angles and labels are left out.

use serde::de::{Error as _, IgnoredAny};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::{Instance, Leg, Place, Problem, Stack, Tree};

#[derive(Deserialize)]
#[serde(untagged)]
enum WrittenPoint {
    Bare(f64),
    Full { x: f64, count: Option<u32> },
}

impl<'de> Deserialize<'de> for Stack {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Ok(match WrittenPoint::deserialize(deserializer)? {
            WrittenPoint::Bare(x) => Self { x, count: 1 },
            WrittenPoint::Full { x, count } => Self { x, count: count.unwrap_or(1) },
        })
    }
}

#[derive(Deserialize)]
#[serde(untagged)]
enum WrittenFork {
    At {
        leg: usize,
        x: f64,
    },
    /// In version 1 `from` is an unknown field, which may well hold a station's name.
    Text(#[expect(dead_code)] String),
    Malformed(IgnoredAny),
}

#[derive(Default, Deserialize)]
#[serde(default)]
struct WrittenLeg {
    users: Vec<Stack>,
    facilities: Vec<Stack>,
    from: Option<WrittenFork>,
}

#[derive(Deserialize)]
#[serde(untagged)]
enum Version {
    Number(f64),
    Other(IgnoredAny),
}

#[derive(Deserialize)]
struct WrittenInstance {
    problem: Problem,
    r: u64,
    legs: Vec<WrittenLeg>,
    #[serde(default)]
    version: Option<Version>,
}

const NEEDS_TREE: &str = "a version 2 file, or a leg with `from`, must be read as a `Tree`";

impl TryFrom<WrittenLeg> for Leg {
    type Error = &'static str;

    fn try_from(WrittenLeg { users, facilities, from }: WrittenLeg) -> Result<Self, Self::Error> {
        if !matches!(from, None | Some(WrittenFork::Text(_))) {
            return Err(NEEDS_TREE);
        }
        Ok(Self { users, facilities: facilities.iter().map(|point| point.x).collect() })
    }
}

impl TryFrom<WrittenInstance> for Instance {
    type Error = &'static str;

    fn try_from(WrittenInstance { problem, r, legs, version }: WrittenInstance) -> Result<Self, Self::Error> {
        if matches!(version, Some(Version::Number(2.0))) {
            return Err(NEEDS_TREE);
        }
        Ok(Self { problem, r, legs: legs.into_iter().map(Leg::try_from).collect::<Result<_, _>>()? })
    }
}

impl TryFrom<WrittenInstance> for Tree {
    type Error = String;

    fn try_from(mut written: WrittenInstance) -> Result<Self, Self::Error> {
        let second = match written.version.take() {
            None | Some(Version::Number(1.0)) => false,
            Some(Version::Number(2.0)) => true,
            _ => return Err("version must be 1 or 2".into()),
        };
        let fork = |(index, leg): (usize, &mut WrittenLeg)| match leg.from.take() {
            None => Ok(None),
            Some(WrittenFork::Text(_)) if !second => Ok(None),
            Some(WrittenFork::At { leg, x }) => Ok(Some(Place { leg, x })),
            _ => Err(format!("legs[{index}].from must have the index of a `leg` and a position `x`")),
        };
        let forks = written.legs.iter_mut().enumerate().map(fork).collect::<Result<_, _>>()?;
        Ok(Self::new(written.try_into()?, forks))
    }
}

impl<'de> Deserialize<'de> for Leg {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        WrittenLeg::deserialize(deserializer)?.try_into().map_err(D::Error::custom)
    }
}

impl<'de> Deserialize<'de> for Instance {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        WrittenInstance::deserialize(deserializer)?.try_into().map_err(D::Error::custom)
    }
}

impl<'de> Deserialize<'de> for Tree {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        WrittenInstance::deserialize(deserializer)?.try_into().map_err(D::Error::custom)
    }
}

impl Serialize for Tree {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        write_tree(self, serializer)
    }
}

/// Writes version 2 only if there is a fork, so that older readers open all that they can solve.
fn write_tree<S: Serializer>(tree: &Tree, serializer: S) -> Result<S::Ok, S::Error> {
    #[derive(Serialize)]
    struct ForkedLeg<'a> {
        #[serde(skip_serializing_if = "Option::is_none")]
        from: Option<Place>,
        users: &'a [Stack],
        facilities: &'a [f64],
    }
    #[derive(Serialize)]
    struct File<'a> {
        version: u8,
        problem: Problem,
        r: u64,
        legs: Vec<ForkedLeg<'a>>,
    }
    let Instance { problem, r, ref legs } = tree.instance;
    let legs = legs.iter().enumerate().map(|(index, Leg { users, facilities })| ForkedLeg {
        from: tree.forks.get(index).copied().flatten(),
        users,
        facilities,
    });
    let version = if tree.spider().is_ok() { 1 } else { 2 };
    File { version, problem, r, legs: legs.collect() }.serialize(serializer)
}
