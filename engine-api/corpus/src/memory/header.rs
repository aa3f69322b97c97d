//! What a table's header says about its other columns, and about its languages.

use super::{Description, LANGUAGE, Remark, date, segment};
use crate::streaming::layout::Layout;
use crate::tmx::add_attribute;
use crate::xml::remove_forbidden;
use crate::{is_chinese, is_english};

const NOTES: &str = "note|notes|comment|comments|remark|remarks|备注|備註|注释|註釋|说明|說明";
/// Each attribute of TMX, and the other headings that mean it.
const ATTRIBUTES: [(&str, &str); 5] = [
    (
        "changedate",
        "date|time|changed|modified|updated|lastmodified|日期|时间|時間|修改日期|修改时间|更新时间",
    ),
    ("creationdate", "created|createdon|createdat|创建日期|创建时间|建立日期"),
    ("changeid", "author|translator|user|changedby|modifiedby|作者|译者|譯者|译员|修改人|修改者"),
    ("creationid", "creator|createdby|创建人|创建者|建立者"),
    ("tuid", "id|key|编号|編號"),
];

enum Role {
    Note,
    Attribute(&'static str),
    Property(String),
}

#[derive(Default)]
pub struct Header {
    columns: Vec<(usize, Role)>,
    /// What it says about every row.
    common: Description,
}

impl Header {
    pub fn of(layout: &Layout) -> Self {
        let mut header = Header::default();
        for (column, heading) in layout.header.iter().enumerate() {
            match layout.sides.iter().position(|&side| side == column) {
                Some(side) if is_regional_code(heading, side) => {
                    add_attribute(
                        &mut header.common.sides[side],
                        "tuv",
                        LANGUAGE.into(),
                        heading.clone(),
                    );
                }
                None if !heading.is_empty() => header.columns.push((column, role(heading))),
                _ => {}
            }
        }
        header
    }

    pub fn names(&self, column: usize) -> bool {
        self.columns.iter().any(|(named, _)| *named == column)
    }

    pub fn has_unclear_date(&self, cells: &[String]) -> bool {
        let dates = self
            .columns
            .iter()
            .filter(|(_, role)| matches!(role, Role::Attribute("changedate" | "creationdate")));
        let mut dates = dates.filter_map(|(column, _)| cells.get(*column));
        dates.any(|text| !text.trim().is_empty() && date::parse(text).is_none())
    }

    pub fn describe(&self, cells: &[String]) -> Description {
        let mut description = self.common.clone();
        let unit = &mut description.unit;
        for (column, role) in &self.columns {
            let text = cells.get(*column).map_or("", |cell| segment::trim(cell)).to_owned();
            match role {
                _ if text.is_empty() => {}
                Role::Note => unit.remarks.push(Remark { text, ..Remark::default() }),
                Role::Property(name) => unit.remarks.push(Remark::property(name, text)),
                Role::Attribute(key) if unit.attributes.contains_key(*key) => {
                    unit.remarks.push(Remark::property(key, text));
                }
                Role::Attribute(key) => add_attribute(unit, "tu", (*key).into(), text),
            }
        }
        description
    }
}

/// Such as `zh-TW`, above the column of its language.
fn is_regional_code(heading: &str, side: usize) -> bool {
    let is_code = heading
        .split_once(['-', '_'])
        .is_some_and(|(_, rest)| rest.len() == 2 || rest.to_lowercase().starts_with("han"));
    is_code && if side == 0 { is_chinese(heading) } else { is_english(heading) }
}

fn role(heading: &str) -> Role {
    let letters: String = heading.to_lowercase().chars().filter(|c| c.is_alphabetic()).collect();
    let is_among = |list: &str| list.split('|').any(|word| word == letters);
    match ATTRIBUTES.iter().find(|(key, others)| is_among(key) || is_among(others)) {
        Some((key, _)) => Role::Attribute(key),
        None if is_among(NOTES) => Role::Note,
        None => {
            let mut name = heading.to_owned();
            remove_forbidden(&mut name);
            Role::Property(name)
        }
    }
}
