//! For `scripts/verify-records`: reads a record, and writes the PARI/GP script that checks it.

use std::error::Error;

use primeloom_protocol::catalogue::Record;

fn main() -> Result<(), Box<dyn Error>> {
    let record: Record = serde_json::from_reader(std::io::stdin())?;
    print!("{}", record.check().ok_or("its formula or its constant cannot be read")?);
    Ok(())
}
