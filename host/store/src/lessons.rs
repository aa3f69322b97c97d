//! The pairs that the user has taught, in their order. All that engines learn is made from these.

use crate::editor::is_absent;
use crate::error::InStore;
use crate::schema::WITH_LESSONS;
use crate::writer::Writer;
use crate::{Editor, Error, Result, Store, date, identity};
use rusqlite::{Connection, OptionalExtension, Row};
use std::path::Path;
use std::time::SystemTime;
use weiyi_corpus::memory::{Record, Segment};
use weiyi_support::extension::{Learn, Lesson, NO_LESSONS};

/// The longest side of a lesson.
const MAX_LESSON_BYTES: usize = u16::MAX as usize;
/// The most lessons, and about the most text, that an engine gets in one call.
const PAGE: usize = 2048;
const PAGE_BYTES: usize = 1 << 20;
const COLUMNS: &str = "id, chinese, english, target, date, digest";

/// A pair that is fit to be learned.
#[derive(Clone, Debug)]
pub struct Correction {
    chinese: String,
    english: String,
    target: Option<String>,
}

/// What became of a [`Correction`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Receipt {
    /// Its lesson.
    pub id: u64,
    /// Unless so, that lesson already had the last word on both its sides.
    pub is_new: bool,
}

impl Correction {
    /// `into_chinese` says which side is the translation, if that is known. Fails with the cause and cure.
    pub fn new(chinese: &str, english: &str, into_chinese: Option<bool>) -> Result<Self, String> {
        let [chinese, english] = [chinese, english].map(|side| side.trim().to_owned());
        if chinese.is_empty() || english.is_empty() {
            return Err("one side is empty; give both the text and its translation".into());
        }
        if chinese.len().max(english.len()) > MAX_LESSON_BYTES {
            return Err("a side is over 64 KiB; teach its sentences one by one".into());
        }
        Ok(Correction {
            chinese,
            english,
            target: into_chinese.map(|is| if is { "zh" } else { "en" }.into()),
        })
    }
}

impl From<Lesson> for Correction {
    fn from(Lesson { chinese, english, target, .. }: Lesson) -> Self {
        Correction { chinese, english, target }
    }
}

impl Editor {
    /// Adds pairs to the lessons and to the memory, all or none.
    pub fn learn(&mut self, corrections: &[Correction]) -> Result<Vec<Receipt>> {
        let now = SystemTime::UNIX_EPOCH.elapsed().unwrap_or_default().as_secs() as i64;
        let add_all = |connection: &Connection| {
            let mut writer = Writer::new(connection)?;
            let receipts = corrections.iter().map(|own| add(connection, &mut writer, own, now));
            let receipts = receipts.collect::<rusqlite::Result<_>>()?;
            writer.finish().map(|()| receipts)
        };
        let path = self.path.clone();
        self.change(|connection| add_all(connection).in_store(&path))
    }

    /// Removes lessons, all or none, with the units that only they have brought.
    pub fn forget(&mut self, ids: &[u64]) -> Result<()> {
        let path = self.path.clone();
        self.change(|connection| {
            let mut writer = Writer::new(connection).in_store(&path)?;
            for &id in ids {
                if !remove(connection, &mut writer, id as i64).in_store(&path)? {
                    let cure = "check the number against `weiyi learn --list`";
                    return Err(Error::at(&path, format!("there is no lesson {id}; {cure}")));
                }
            }
            let first = ids.iter().min().map_or(i64::MAX, |&id| id as i64);
            digest_from(connection, first).and(writer.finish()).in_store(&path)
        })
    }
}

/// Every lesson of a store, in order. One that does not exist has none.
pub fn lessons(store: &Path) -> Result<Vec<Lesson>> {
    let all = |connection: &Connection| read(connection, 0, usize::MAX, usize::MAX);
    with_lessons(store)?.map_or(Ok(Vec::new()), |own| all(&own.connection).in_store(store))
}

/// Those that follow a digest, or the first ones if no lesson has it.
pub(crate) fn page(store: &Path, after: u64) -> Result<Learn> {
    let mut page = Learn { store: store.into(), after: NO_LESSONS, lessons: Vec::new() };
    if let Some(Store { connection, .. }) = with_lessons(store)? {
        let query = "SELECT id FROM lessons WHERE digest = ?";
        let last = connection.query_row(query, [after as i64], |row| row.get::<_, i64>(0));
        let last = last.optional().in_store(store)?;
        page.after = last.map_or(NO_LESSONS, |_| after);
        let first = last.map_or(0, |id| id.saturating_add(1));
        page.lessons = read(&connection, first, PAGE, PAGE_BYTES).in_store(store)?;
    }
    Ok(page)
}

fn with_lessons(store: &Path) -> Result<Option<Store>> {
    let opened = (!is_absent(store)?).then(|| Store::open(store)).transpose()?;
    Ok(opened.filter(|own| own.version() >= WITH_LESSONS))
}

fn read(
    connection: &Connection,
    first: i64,
    most: usize,
    mut bytes_left: usize,
) -> rusqlite::Result<Vec<Lesson>> {
    let mut query =
        connection.prepare(&format!("SELECT {COLUMNS} FROM lessons WHERE id >= ? ORDER BY id"))?;
    let (mut rows, mut all) = (query.query([first])?, Vec::new());
    while let Some(row) = rows.next()?.filter(|_| all.len() < most && bytes_left > 0) {
        let lesson = lesson_of(row)?;
        bytes_left = bytes_left.saturating_sub(lesson.chinese.len() + lesson.english.len());
        all.push(lesson);
    }
    Ok(all)
}

fn lesson_of(row: &Row<'_>) -> rusqlite::Result<Lesson> {
    let (id, chinese, english, target, date, digest) = <(i64, _, _, _, _, i64)>::try_from(row)?;
    Ok(Lesson { id: id as u64, chinese, english, target, date, digest: digest as u64 })
}

fn add(
    connection: &Connection,
    writer: &mut Writer<'_>,
    Correction { chinese, english, target }: &Correction,
    now: i64,
) -> rusqlite::Result<Receipt> {
    let query = "SELECT (SELECT max(id) FROM lessons WHERE chinese = ?1),
                        (SELECT max(id) FROM lessons WHERE english = ?2),
                        (SELECT max(unit) FROM lessons WHERE chinese = ?1 AND english = ?2)";
    let (by_chinese, by_english, earlier_unit): (Option<i64>, Option<i64>, Option<i64>) =
        connection.query_row(query, [chinese, english], |row| row.try_into())?;
    if let Some(id) = by_chinese.filter(|_| by_chinese == by_english) {
        return Ok(Receipt { id: id as u64, is_new: false });
    }

    let segments =
        [chinese, english].map(|text| Segment { text: text.clone(), tagged: Vec::new() });
    let mut record = Record { segments, ..Record::default() };
    record.description.unit.attributes.insert("creationdate".into(), date::to_tmx(now));
    let unit = writer.add_if_new(&record)?.or(earlier_unit);
    let insert = "INSERT INTO lessons (chinese, english, target, date, digest, unit)
                  VALUES (?, ?, ?, ?, 0, ?)";
    connection.execute(insert, (chinese, english, target, now, unit))?;
    let id = connection.last_insert_rowid();
    digest_from(connection, id).map(|()| Receipt { id: id as u64, is_new: true })
}

/// Says whether there was such a lesson.
fn remove(connection: &Connection, writer: &mut Writer<'_>, id: i64) -> rusqlite::Result<bool> {
    let delete = "DELETE FROM lessons WHERE id = ? RETURNING unit";
    let removed =
        connection.query_row(delete, [id], |row| row.get::<_, Option<i64>>(0)).optional()?;
    if let Some(Some(unit)) = removed
        && !connection.prepare("SELECT 1 FROM lessons WHERE unit = ?")?.exists([unit])?
    {
        writer.remove(unit)?;
    }
    Ok(removed.is_some())
}

/// Brings the digests up to date, from some id on.
fn digest_from(connection: &Connection, first: i64) -> rusqlite::Result<()> {
    let query = "SELECT digest FROM lessons WHERE id < ? ORDER BY id DESC LIMIT 1";
    let before = connection.query_row(query, [first], |row| row.get(0)).optional()?;
    let mut digest = before.unwrap_or(NO_LESSONS as i64);
    let mut update = connection.prepare("UPDATE lessons SET digest = ? WHERE id = ?")?;
    for Lesson { id, chinese, english, .. } in read(connection, first, usize::MAX, usize::MAX)? {
        let hash = identity::hash(digest, &[&id.to_string(), &chinese, &english]) as u64;
        digest = (hash >> (u64::BITS - f64::MANTISSA_DIGITS)).max(NO_LESSONS + 1) as i64;
        update.execute([digest, id as i64])?;
    }
    Ok(())
}
