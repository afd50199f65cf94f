//! The rules again, as naively as possible, for the crate to be compared with.

use dottie::{ErrorKind, Flattener, KeyPath, MAX_DEPTH, MAX_PADDING, Segment, Syntax};
use serde_json::{Value, json};

pub fn children(value: &Value) -> Vec<(Segment<'_>, &Value)> {
    match value {
        Value::Object(object) => object.iter().map(|(name, v)| (name.into(), v)).collect(),
        Value::Array(array) => array
            .iter()
            .enumerate()
            .map(|(at, v)| (at.into(), v))
            .collect(),
        _ => Vec::new(),
    }
}

/// Every value with its key, the root too, parents first.
pub fn places(value: &Value) -> Vec<(KeyPath, &Value)> {
    let mut all = vec![(KeyPath::default(), value)];
    for (segment, child) in children(value) {
        let head = KeyPath::from_iter([segment]);
        all.extend(
            places(child)
                .into_iter()
                .map(|(path, v)| (head.join(path).unwrap(), v)),
        );
    }
    all
}

/// The position that a segment names in an array, which is negative before the start.
fn position(segment: &Segment, len: usize) -> Option<i128> {
    let index = match segment {
        Segment::Index(index) => *index as i128,
        Segment::Key(text) => {
            let canonical = text == "0" || text.starts_with(|c| matches!(c, '1'..='9'));
            if !canonical || !text.bytes().all(|byte| byte.is_ascii_digit()) {
                return None;
            }
            text.parse::<f64>().unwrap() as i128
        }
        _ => return None,
    };
    Some(if index < 0 {
        index + len as i128
    } else {
        index
    })
}

pub fn child<'a>(value: &'a Value, segment: &Segment) -> Option<&'a Value> {
    match (value, segment) {
        (Value::Object(object), Segment::Key(name)) => object.get(name.as_ref()),
        (Value::Array(array), _) => {
            array.get(usize::try_from(position(segment, array.len())?).ok()?)
        }
        _ => None,
    }
}

pub fn get<'a>(doc: &'a Value, path: &[Segment]) -> Option<&'a Value> {
    path.iter().try_fold(doc, child)
}

/// The place that `set` writes to. It leaves a mess where it fails, so give it a copy.
pub fn make<'a>(doc: &'a mut Value, path: &[Segment]) -> Result<&'a mut Value, ErrorKind> {
    let mut padding = 0;
    let mut node = doc;
    for (depth, segment) in path.iter().enumerate() {
        if node.is_null() {
            if depth >= MAX_DEPTH {
                return Err(ErrorKind::LimitExceeded);
            }
            *node = if let Segment::Key(_) = segment {
                json!({})
            } else {
                json!([])
            };
        }
        node = match (node, segment) {
            (node @ Value::Object(_), Segment::Key(name)) => &mut node[name.as_ref()],
            (Value::Array(array), _) => {
                let at = element(segment, array.len())?;
                padding += at.saturating_sub(array.len());
                if padding > MAX_PADDING {
                    return Err(ErrorKind::LimitExceeded);
                }
                if let Segment::Prepend = segment {
                    array.insert(0, Value::Null);
                }
                array.resize(array.len().max(at + 1), Value::Null);
                &mut array[at]
            }
            _ => return Err(ErrorKind::TypeMismatch),
        };
    }
    Ok(node)
}

/// The position that a write to an array names.
pub fn element(segment: &Segment, len: usize) -> Result<usize, ErrorKind> {
    match (segment, position(segment, len)) {
        (Segment::Append, _) => Ok(len),
        (Segment::Prepend, _) => Ok(0),
        (_, None) => Err(ErrorKind::TypeMismatch),
        (_, Some(..0)) => Err(ErrorKind::OutOfRange),
        (Segment::Key(_), Some(at)) if at > len as i128 => Err(ErrorKind::OutOfRange),
        (_, Some(at)) => Ok(at.min(1 << 30) as usize),
    }
}

/// Removes the value at a key that exists and is not the root.
pub fn remove(doc: &mut Value, path: &[Segment]) {
    let (last, parents) = path.split_last().unwrap();
    match make(doc, parents).unwrap() {
        Value::Array(array) => drop(array.remove(element(last, array.len()).unwrap())),
        other => other
            .as_object_mut()
            .unwrap()
            .retain(|name, _| Segment::from(name) != *last),
    }
}

/// What `pick` leaves of `value`, given the matches.
pub fn pick(value: &Value, matches: &[(KeyPath, &Value)]) -> Value {
    let is_match = |value: &Value| matches.iter().any(|(_, found)| std::ptr::eq(*found, value));
    let holds_match = |value: &Value| places(value).iter().any(|(_, inner)| is_match(inner));
    match value {
        _ if is_match(value) => value.clone(),
        Value::Object(object) => {
            let kept = object.iter().filter(|(_, member)| holds_match(member));
            kept.map(|(name, member)| (name, pick(member, matches)))
                .collect()
        }
        Value::Array(array) if holds_match(value) => {
            array.iter().map(|v| pick(v, matches)).collect()
        }
        Value::Array(_) => json!([]),
        _ => Value::Null,
    }
}

/// The segments that the grammar reads in `text`, with each slip as a name. With another separator
/// than the dot, only `unflatten` reads a key so.
pub fn parse(syntax: &Syntax, text: &str) -> dottie::Result<KeyPath> {
    syntax.parse(text).or_else(|refusal| {
        let built = Flattener::new()
            .syntax(syntax)
            .unflatten([(text, json!(1))]);
        let built = built.map_err(|error| {
            if error.offset().is_some() {
                error
            } else {
                refusal
            }
        })?;
        Ok(places(&built).pop().unwrap().0)
    })
}

/// The key with each name quoted, so that it is exact under any separator and in any document.
pub fn quoted(path: &KeyPath) -> String {
    let quoted = |segment: &Segment| match segment {
        Segment::Key(name) => json!([name]).to_string(),
        other => dottie::build_key(&[other.into()]),
    };
    path.segments().iter().map(quoted).collect()
}

/// Whether the key meets a value that cannot hold its next segment.
pub fn has_wrong_shape(doc: &Value, path: &[Segment]) -> bool {
    make(&mut doc.clone(), path).is_err_and(|kind| kind == ErrorKind::TypeMismatch)
}
