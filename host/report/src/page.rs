//! The frame of every page, and the colours of its engines.

use maud::{DOCTYPE, Markup, PreEscaped, html};

/// Far apart, and away from the red and green of losses and gains until many are needed.
const HUES: [usize; 12] = [215, 32, 285, 178, 52, 325, 250, 95, 198, 12, 150, 305];

pub fn page(title: &str, body: Markup) -> String {
    let page = html! {
        (DOCTYPE)
        html lang="en" {
            head {
                meta charset="utf-8";
                meta name="viewport" content="width=device-width, initial-scale=1";
                meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'";
                title { (title) " · Weiyi" }
                style { (PreEscaped(include_str!("page.css"))) }
            }
            body { main { (body) } }
        }
    };
    page.into_string()
}

/// Gives each engine of a page one colour.
pub struct Palette<'a>(Vec<&'a str>);

impl<'a> Palette<'a> {
    /// The first names get the most distinct colours.
    pub fn new(engines: impl IntoIterator<Item = &'a str>) -> Self {
        let mut names = Vec::new();
        for name in engines {
            if !names.contains(&name) {
                names.push(name);
            }
        }
        Palette(names)
    }

    /// The `style` of an element of the class `engine`.
    pub fn style(&self, engine: &str) -> String {
        match self.0.iter().position(|name| *name == engine) {
            Some(at) if at < HUES.len() => format!("--hue:{};", HUES[at]),
            Some(at) => format!("--hue:{};--vivid:0.4;", HUES[at % HUES.len()]),
            None => "--vivid:0;".into(),
        }
    }

    pub fn chip(&self, engine: &str) -> Markup {
        html! { span.engine.chip style=(self.style(engine)) { (engine) } }
    }

    pub fn legend(&self, is_shown: impl Fn(&str) -> bool) -> Markup {
        html! { p.legend { @for name in self.0.iter().filter(|name| is_shown(name)) { (self.chip(name)) " " } } }
    }
}
