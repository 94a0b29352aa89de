use std::io::{Cursor, Write};

use super::*;

fn archive(files: &[(String, String)]) -> Vec<u8> {
    let mut zip = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, text) in files {
        zip.start_file(name, zip::write::SimpleFileOptions::default()).unwrap();
        zip.write_all(text.as_bytes()).unwrap();
    }
    zip.finish().unwrap().into_inner()
}

/// The cells of each sheet's text lie between blanks, and begin at B2.
pub fn excel(sheets: &[&str]) -> Vec<u8> {
    let row = |(line, number): (&str, usize)| {
        let cell = |(word, column): (&str, char)| match word.parse::<f64>() {
            Ok(_) => format!("<c r='{column}{number}'><v>{word}</v></c>"),
            Err(_) => format!("<c r='{column}{number}' t='inlineStr'><is><t>{word}</t></is></c>"),
        };
        format!("<row r='{number}'>{}</row>", line.split(' ').zip('B'..).map(cell).collect::<String>())
    };
    of_rows(&sheets.iter().map(|text| text.lines().zip(2..).map(row).collect()).collect::<Vec<_>>())
}

fn of_rows(sheets: &[String]) -> Vec<u8> {
    const KINDS: &str = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
    let each = |of: &dyn Fn(usize) -> String| (0..sheets.len()).map(of).collect::<String>();
    let names = each(&|k| format!("<sheet name='Hoja{k}' sheetId='{k}' r:id='r{k}'/>"));
    let targets =
        each(&|k| format!("<Relationship Id='r{k}' Type='{KINDS}/worksheet' Target='worksheets/sheet{k}.xml'/>"));
    let mut files = vec![
        (
            "_rels/.rels".into(),
            format!(
                "<Relationships><Relationship Id='r' Type='{KINDS}/officeDocument' Target='xl/workbook.xml'/></Relationships>"
            ),
        ),
        ("xl/workbook.xml".into(), format!("<workbook xmlns:r='{KINDS}'><sheets>{names}</sheets></workbook>")),
        ("xl/_rels/workbook.xml.rels".into(), format!("<Relationships>{targets}</Relationships>")),
    ];
    let sheet = |(k, rows)| {
        (format!("xl/worksheets/sheet{k}.xml"), format!("<worksheet><sheetData>{rows}</sheetData></worksheet>"))
    };
    files.extend(sheets.iter().enumerate().map(sheet));
    archive(&files)
}

fn table(name: &str, text: &str) -> String {
    let cell = |word: &str| format!("<table:table-cell office:value-type='float' office:value='{word}'/>");
    let row =
        |line: &str| format!("<table:table-row>{}</table:table-row>", line.split(' ').map(cell).collect::<String>());
    format!("<table:table table:name='{name}'>{}</table:table>", text.lines().map(row).collect::<String>())
}

pub fn open(text: &str) -> Vec<u8> {
    of_tables(&table("Hoja", text))
}

fn of_tables(tables: &str) -> Vec<u8> {
    let content = format!("<office:document-content>{tables}</office:document-content>");
    let files = [
        ("mimetype", "application/vnd.oasis.opendocument.spreadsheet"),
        ("META-INF/manifest.xml", "<manifest:manifest/>"),
        ("content.xml", &content),
    ];
    archive(&files.map(|(name, text)| (name.into(), text.into())))
}

#[test]
fn a_workbook_reads_as_its_text_does() {
    let expected = parsed(&plain(), gal()).unwrap();
    let headed = format!("Lorca\nt(s) a(gal)\n{}", plain());
    let read =
        |bytes: Vec<u8>, stated| parse(Path::new("file"), &bytes, stated).unwrap_or_else(|error| panic!("{error}"));
    assert_eq!(read(open(&plain()), gal()).channels, expected);
    assert_eq!(read(excel(&[&rows(|_, _, value| value.to_string())]), gal()).channels, expected);
    let halved = rows(|_, time, value| format!("{time} {}", 0.5 * value));
    assert_eq!(read(of_tables(&(table("Registro", &plain()) + &table("Escalado", &halved))), gal()).channels, expected);
    let several = read(excel(&["Portada 2011", &headed, &plain()]), Stated::default());
    assert!(
        several.channels == expected && several.warnings[0].to_string().contains("`Hoja1` is read, and not `Hoja2`")
    );
}

#[test]
fn one_that_is_too_large_or_has_a_hole_is_refused() {
    let refusal = |bytes: Vec<u8>| parse(Path::new("file"), &bytes, gal()).unwrap_err().message;
    assert!(refusal(excel(&[&plain().replacen("0.1 ", "#N/A ", 1)])).contains("line 7: `#N/A`"));
    let far: String = (1..20_000).map(|row| format!("<row r='{row}'><c r='XFD{row}'><v>1</v></c></row>")).collect();
    assert!(refusal(of_rows(&[far])).contains("limit of 200 MB"));
    assert!(refusal(of_rows(&[" ".repeat(201 << 20)])).contains("unpacks to more than the limit of 200 MB"));
    let cell = "<table:table-cell table:number-columns-repeated='100' office:value-type='float' office:value='1'/>";
    let repeated = format!(
        "<table:table><table:table-row table:number-rows-repeated='1000000'>{cell}</table:table-row></table:table>"
    );
    assert!(refusal(of_tables(&repeated)).contains("repeated cells come to more than the limit"));
    assert!(refusal(archive(&[("record.txt".into(), plain())])).contains("zip archive"));
}
