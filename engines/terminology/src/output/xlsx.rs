//! Rows as a workbook of one sheet.

use super::table::SCORE;
use quick_xml::escape::partial_escape;
use std::io::{Cursor, Write};
use weiyi_engine::Result;
use weiyi_engine::anyhow::ensure;
use zip::ZipWriter;
use zip::write::SimpleFileOptions;

/// Excel's own limits.
const MAX_ROWS: usize = 1 << 20;
const MAX_CELL_UNITS: usize = 32_767;

const DECLARATION: &str = "<?xml version=\"1.0\" encoding=\"UTF-8\" standalone=\"yes\"?>\n";
const SCHEMAS: &str = "http://schemas.openxmlformats.org";
/// The cell formats are the default, text, and bold text. Text stays text when it is edited.
const STYLES: &str = r#"<fonts count="2"><font><sz val="11"/><name val="Calibri"/></font><font><b/><sz val="11"/><name val="Calibri"/></font></fonts>
<fills count="2"><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill></fills>
<borders count="1"><border/></borders>
<cellStyleXfs count="1"><xf numFmtId="0" fontId="0" fillId="0" borderId="0"/></cellStyleXfs>
<cellXfs count="3"><xf numFmtId="0" fontId="0" fillId="0" borderId="0" xfId="0"/>
<xf numFmtId="49" fontId="0" fillId="0" borderId="0" xfId="0" applyNumberFormat="1" quotePrefix="1"/>
<xf numFmtId="49" fontId="1" fillId="0" borderId="0" xfId="0" applyNumberFormat="1" applyFont="1"/></cellXfs>
<cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles>"#;
const VIEW: &str = r#"<sheetViews><sheetView workbookViewId="0"><pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/></sheetView></sheetViews>
<cols><col min="1" max="2" width="36" customWidth="1"/></cols>"#;

/// The first row is the header.
pub fn bytes(rows: impl Iterator<Item = Vec<String>>) -> Result<Vec<u8>> {
    let kinds = format!("{SCHEMAS}/officeDocument/2006/relationships");
    let main = |root, content: &str| {
        format!(
            r#"<{root} xmlns="{SCHEMAS}/spreadsheetml/2006/main" xmlns:r="{kinds}">{content}</{root}>"#
        )
    };
    let links = |links: &[(&str, &str)]| {
        let link = |(kind, path): &(&str, &str)| {
            format!(r#"<Relationship Id="{kind}" Type="{kinds}/{kind}" Target="{path}"/>"#)
        };
        let links = String::from_iter(links.iter().map(link));
        format!(
            r#"<Relationships xmlns="{SCHEMAS}/package/2006/relationships">{links}</Relationships>"#
        )
    };
    let parts = [
        ("[Content_Types].xml", content_types()),
        ("_rels/.rels", links(&[("officeDocument", "xl/workbook.xml")])),
        (
            "xl/workbook.xml",
            main(
                "workbook",
                r#"<sheets><sheet name="Terms" sheetId="1" r:id="worksheet"/></sheets>"#,
            ),
        ),
        (
            "xl/_rels/workbook.xml.rels",
            links(&[("worksheet", "worksheets/sheet1.xml"), ("styles", "styles.xml")]),
        ),
        ("xl/styles.xml", main("styleSheet", STYLES)),
        ("xl/worksheets/sheet1.xml", main("worksheet", &sheet(rows)?)),
    ];
    let mut archive = ZipWriter::new(Cursor::new(Vec::new()));
    for (path, content) in parts {
        archive.start_file(path, SimpleFileOptions::default())?;
        write!(archive, "{DECLARATION}{content}")?;
    }
    Ok(archive.finish()?.into_inner())
}

fn content_types() -> String {
    let parts =
        [("workbook", "sheet.main"), ("worksheets/sheet1", "worksheet"), ("styles", "styles")];
    let overrides = parts.map(|(path, kind)| {
        format!(r#"<Override PartName="/xl/{path}.xml" ContentType="application/vnd.openxmlformats-officedocument.spreadsheetml.{kind}+xml"/>"#)
    });
    format!(
        r#"<Types xmlns="{SCHEMAS}/package/2006/content-types"><Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/><Default Extension="xml" ContentType="application/xml"/>{}</Types>"#,
        overrides.concat()
    )
}

fn sheet(rows: impl Iterator<Item = Vec<String>>) -> Result<String> {
    let (mut text, mut scores) = (format!("{VIEW}<sheetData>"), None);
    for (row, number) in rows.zip(1..) {
        ensure!(number <= MAX_ROWS, "a sheet holds at most {MAX_ROWS} rows; write CSV or TBX");
        text += &format!(r#"<row r="{number}">"#);
        for (cell, column) in row.iter().zip('A'..).filter(|(cell, _)| !cell.is_empty()) {
            ensure!(
                cell.encode_utf16().count() <= MAX_CELL_UNITS,
                "row {number} has a note that is too long for a cell; shorten it, or write TBX"
            );
            if scores == Some(column) {
                text += &format!(r#"<c r="{column}{number}"><v>{cell}</v></c>"#);
                continue;
            }
            if number == 1 && cell == SCORE {
                scores = Some(column);
            }
            // `_x0041_` would be read as `A`.
            let (style, cell) =
                (1 + u8::from(number == 1), partial_escape(cell.replace("_x", "_x005F_x")));
            text += &format!(
                r#"<c r="{column}{number}" s="{style}" t="inlineStr"><is><t>{cell}</t></is></c>"#
            );
        }
        text += "</row>";
    }
    Ok(text + "</sheetData>")
}
