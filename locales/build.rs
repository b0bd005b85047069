//! Turns `locales/*.toml` into one struct per message, whose fields are the message's placeholders. A missing key,
//! language or argument then fails the build, and an unused message is dead code.

use std::collections::{BTreeMap, BTreeSet};
use std::error::Error;
use std::fmt::Write;
use std::path::Path;
use std::{env, fs};

/// In the order of `Lang`'s variants.
const LANGUAGES: [&str; 2] = ["en", "es"];

type Translations = BTreeMap<String, String>;

fn placeholders(template: &str) -> BTreeSet<&str> {
    template.split('{').skip(1).filter_map(|rest| rest.split(['}', '|']).next()).collect()
}

fn numbered(template: &str, names: &BTreeSet<&str>) -> String {
    names.iter().enumerate().fold(template.to_owned(), |text, (index, name)| {
        text.replace(&format!("{{{name}}}"), &format!("{{{index}}}"))
            .replace(&format!("{{{name}|"), &format!("{{{index}|"))
    })
}

fn message_source(key: &str, translations: &Translations) -> Result<String, Box<dyn Error>> {
    let templates: Vec<&String> = LANGUAGES
        .iter()
        .map(|language| translations.get(*language).ok_or(format!("{key} has no {language} text")))
        .collect::<Result<_, _>>()?;
    let names = placeholders(templates[0]);
    if templates.iter().any(|template| placeholders(template) != names) {
        return Err(format!("the languages of {key} use different placeholders").into());
    }
    let templates: Vec<String> = templates.iter().map(|template| numbered(template, &names)).collect();
    let lifetime = if names.is_empty() { "" } else { "<'a>" };
    let (mut fields, mut values) = (String::new(), String::new());
    for name in &names {
        write!(fields, "pub(crate) {name}: &'a dyn std::fmt::Display,")?;
        write!(values, "message.{name},")?;
    }
    let binding = if names.is_empty() { "_" } else { "message" };
    Ok(format!(
        "pub(crate) struct {key}{lifetime} {{ {fields} }}
         impl{lifetime} From<{key}{lifetime}> for String {{
             fn from({binding}: {key}{lifetime}) -> String {{ super::fill(&{templates:?}, &[{values}]) }}
         }}\n"
    ))
}

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-changed=locales");
    let mut messages: BTreeMap<String, Translations> = BTreeMap::new();
    for entry in fs::read_dir("locales")? {
        let path = entry?.path();
        if path.extension().is_some_and(|extension| extension == "toml") {
            let file: BTreeMap<String, Translations> =
                basic_toml::from_str(&fs::read_to_string(&path)?).map_err(|e| format!("{}: {e}", path.display()))?;
            for (key, translations) in file {
                if messages.insert(key.clone(), translations).is_some() {
                    return Err(format!("{key} is defined twice").into());
                }
            }
        }
    }
    let source: String = messages.iter().map(|(key, texts)| message_source(key, texts)).collect::<Result<_, _>>()?;
    fs::write(Path::new(&env::var("OUT_DIR")?).join("messages.rs"), source)?;
    Ok(())
}
