//! The library makes room for as many values as a page counts, so each page passes through here first.

use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};

use parquet::basic::Encoding;
use parquet::bloom_filter::Sbbf;
use parquet::column::page::{Page, PageMetadata, PageReader};
use parquet::errors::{ParquetError, Result};
use parquet::file::metadata::RowGroupMetaData;
use parquet::file::reader::RowGroupReader;
use parquet::record::reader::RowIter;
use parquet::schema::types::{ColumnDescPtr, Type};

use super::thrift::varint;
use crate::read::limit::refusal;

/// About what the library takes for a value that it holds.
const VALUE_BYTES: u64 = 32;

/// What all the pages of a file have unpacked to, and the most that they may.
pub(super) struct Budget {
    pub(super) spent: AtomicU64,
    pub(super) most: u64,
}

/// A group of rows whose pages are checked.
pub(super) struct Group<'a> {
    pub(super) reader: Box<dyn RowGroupReader + 'a>,
    pub(super) budget: Arc<Budget>,
}

impl RowGroupReader for Group<'_> {
    fn metadata(&self) -> &RowGroupMetaData {
        self.reader.metadata()
    }

    fn num_columns(&self) -> usize {
        self.reader.num_columns()
    }

    fn get_column_page_reader(&self, index: usize) -> Result<Box<dyn PageReader>> {
        Ok(Box::new(Pages {
            reader: self.reader.get_column_page_reader(index)?,
            column: self.metadata().schema_descr().column(index),
            budget: Arc::clone(&self.budget),
        }))
    }

    fn get_column_bloom_filter(&self, _: usize) -> Option<&Sbbf> {
        None
    }

    fn get_row_iter(&self, projection: Option<Type>) -> Result<RowIter<'_>> {
        RowIter::from_row_group(projection, self)
    }
}

struct Pages {
    reader: Box<dyn PageReader>,
    column: ColumnDescPtr,
    budget: Arc<Budget>,
}

impl Pages {
    fn check(&self, page: &Page) -> Result<()> {
        let (count, bytes) = (u64::from(page.num_values()), page.buffer().len() as u64);
        let runs_of_lengths = match page.encoding() {
            Encoding::DELTA_LENGTH_BYTE_ARRAY => 1,
            Encoding::DELTA_BYTE_ARRAY => 2,
            _ => 0,
        };
        let mut values = self.values(page).unwrap_or_default();
        let is_overcounted = (page.is_dictionary_page() && count > 8 * bytes.max(1))
            || (0..runs_of_lengths).any(|_| pass_deltas(&mut values).is_some_and(|it| it > count));
        if is_overcounted {
            return Err(ParquetError::General("a page counts more values than it has".into()));
        }
        // A dictionary is held whole, and so is a list. Other values come a few at a time.
        let is_held = page.is_dictionary_page() || self.column.max_rep_level() > 0;
        let cost = bytes + count * if is_held { VALUE_BYTES } else { 4 * runs_of_lengths };
        match self.budget.spent.fetch_add(cost, Ordering::Relaxed) + cost <= self.budget.most {
            true => Ok(()),
            false => Err(refusal(self.budget.most).into()),
        }
    }

    /// What follows the levels of a page.
    fn values<'a>(&self, page: &'a Page) -> Option<&'a [u8]> {
        let mut rest = &page.buffer()[..];
        if let Page::DataPageV2 { def_levels_byte_len, rep_levels_byte_len, .. } = *page {
            return rest.get(def_levels_byte_len as usize..)?.get(rep_levels_byte_len as usize..);
        }
        let levels = [self.column.max_rep_level(), self.column.max_def_level()];
        for _ in levels.iter().filter(|&&most| most > 0) {
            let (length, after) = rest.split_first_chunk()?;
            rest = after.get(u32::from_le_bytes(*length) as usize..)?;
        }
        Some(rest)
    }
}

/// Goes past a run of packed differences as far as it is whole, and gives the count in its header.
fn pass_deltas(rest: &mut &[u8]) -> Option<u64> {
    let (block, parts, count) = (varint(rest)?, varint(rest)?, varint(rest)?);
    let mut pass = || {
        let (_first, part) = (varint(rest)?, block.checked_div(parts)?);
        let mut left = count.saturating_sub(1);
        while left > 0 {
            let (_least, widths) = (varint(rest)?, rest.split_off(..parts as usize)?);
            for &width in widths.iter().take(left.div_ceil(part.max(1)) as usize) {
                rest.split_off(..(part.checked_mul(width.into())? / 8) as usize)?;
            }
            left = left.saturating_sub(block);
        }
        Some(())
    };
    pass();
    Some(count)
}

impl PageReader for Pages {
    fn get_next_page(&mut self) -> Result<Option<Page>> {
        let page = self.reader.get_next_page()?;
        page.iter().try_for_each(|page| self.check(page)).map(|()| page)
    }

    fn peek_next_page(&mut self) -> Result<Option<PageMetadata>> {
        self.reader.peek_next_page()
    }

    fn skip_next_page(&mut self) -> Result<()> {
        self.reader.skip_next_page()
    }

    fn at_record_boundary(&mut self) -> Result<bool> {
        self.reader.at_record_boundary()
    }
}

impl Iterator for Pages {
    type Item = Result<Page>;

    fn next(&mut self) -> Option<Self::Item> {
        self.get_next_page().transpose()
    }
}
