//! The story's large blocks. A second core writes every other batch of members to memory, a little ahead.

use std::sync::mpsc::sync_channel;
use std::thread;

use super::Emitter;
use super::json::Json;
use crate::cores;

const BATCH: usize = 256;
const BATCHES_AHEAD: usize = 4;

impl Emitter<'_> {
    /// An object of `items` by their ids. Leaves the key out if there are none.
    pub fn block<T: Sync>(
        &mut self,
        key: &'static str,
        items: &[T],
        id: impl Fn(&T) -> &str + Sync,
        members: impl Fn(&mut Emitter<'_>, &T) + Sync,
    ) {
        if items.is_empty() {
            return;
        }
        let write = |emit: &mut Emitter<'_>, batch: &[T]| {
            for item in batch {
                emit.json.name(id(item));
                emit.object(item, &members);
            }
        };
        let indent = self.json.key(key).open(b'{').indent();
        let Self { world, sources, extended, .. } = *self;
        let mut room = 0;
        let mut written = move |batch| {
            let mut emit = Emitter { world, sources, extended, json: Json::continuing(indent, room) };
            write(&mut emit, batch);
            let bytes = emit.json.into_bytes();
            room = bytes.len().next_power_of_two();
            bytes
        };
        thread::scope(|scope| {
            let (sender, ready) = sync_channel(BATCHES_AHEAD);
            let help = move || items.chunks(BATCH).skip(1).step_by(2).try_for_each(|batch| sender.send(written(batch)));
            let is_helped = items.len() > 4 * BATCH
                && cores::threads_for(sources) > 1
                && thread::Builder::new().spawn_scoped(scope, help).is_ok();
            for (index, batch) in items.chunks(BATCH).enumerate() {
                match (is_helped && index % 2 == 1).then(|| ready.recv()) {
                    Some(Ok(bytes)) => self.json.append(&bytes),
                    _ => write(self, batch),
                }
            }
        });
        self.json.close(b'}');
    }
}
