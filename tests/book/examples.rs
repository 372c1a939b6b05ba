//! The index of examples names modules and snapshots, which no link checker follows.

use crate::read;
use crate::source::CHAPTERS;

#[test]
fn every_indexed_snapshot_is_typeset_in_the_chapter_of_its_module() {
    let index = read(&format!("{CHAPTERS}/appendix/examples.md")).expect("the index");
    let rows: Vec<_> = index.lines().filter(|line| line.starts_with('|') && line.contains('`')).collect();
    assert!(!rows.is_empty());
    for row in rows {
        let [_, module, _, snapshot, _] = row.split('`').collect::<Vec<_>>()[..] else { panic!("{row}") };
        let page = format!("{}.md", module.replace("::", "/"));
        assert!(row.contains(&format!("(../{page}")), "the link leads to another chapter: {row}");
        let chapter = read(&format!("{CHAPTERS}/{page}")).unwrap_or_default();
        assert!(chapter.contains(&format!("/{snapshot}.snap:")), "{page} does not include {snapshot}");
    }
}
