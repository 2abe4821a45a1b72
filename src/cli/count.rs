use std::io::Write;

use clap::Args;
use serde_json::json;

use super::{
    Answer,
    select::{Select, Settings, TextOrJson},
};
use crate::{
    enumerate::{Family, plan::Shard},
    error::Result,
    selection::Selection,
    shards::{OrderCount, ShardResult},
};

#[derive(Args)]
pub struct Count {
    #[command(flatten)]
    select: Select,
    /// Count only the I-th of M shares; with `--format json`, `merge` adds them up
    #[arg(long, value_name = "I/M")]
    shard: Option<Shard>,
    /// `text` is one ORDER<TAB>COUNT line for each order
    #[arg(long, default_value = "text")]
    format: TextOrJson,
    #[command(flatten)]
    settings: Settings,
}

impl Count {
    pub fn run(self, out: &mut dyn Write) -> Result<Answer> {
        let selection = Selection {
            shard: self.shard.unwrap_or(Shard::WHOLE),
            ..self.select.selection(None, None, || self.settings.config())?
        };
        if self.shard.is_some() && self.format == TextOrJson::Json {
            // One line, written last, so that a run that was cut off cannot pass for a result.
            let mut counts = Vec::new();
            selection.count(|order, count| {
                counts.push(OrderCount { order, count });
                Ok(())
            })?;
            writeln!(out, "{}", json!(ShardResult::new(&selection, counts)))?;
        } else {
            let query = selection.query.as_ref().map(ToString::to_string);
            selection.count(|order, count| {
                print(out, self.format, selection.family, query.as_deref(), OrderCount { order, count })
            })?;
        }
        Ok(Answer::Yes)
    }
}

pub fn print(
    out: &mut dyn Write,
    format: TextOrJson,
    family: Family,
    query: Option<&str>,
    counted: OrderCount,
) -> Result<()> {
    let OrderCount { order, count } = counted;
    match format {
        TextOrJson::Text => writeln!(out, "{order}\t{count}")?,
        TextOrJson::Json => {
            writeln!(out, "{}", json!({ "family": family, "where": query, "order": order, "count": count }))?
        }
    }
    Ok(out.flush()?)
}
