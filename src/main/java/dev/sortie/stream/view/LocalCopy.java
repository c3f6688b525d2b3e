package dev.sortie.stream.view;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sortie.stream.state.SortedStore;
import dev.sortie.stream.state.StateReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.function.Function;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jspecify.annotations.Nullable;
import org.rocksdb.BlockBasedTableConfig;
import org.rocksdb.Cache;
import org.rocksdb.CompressionType;
import org.rocksdb.InfoLogLevel;
import org.rocksdb.LRUCache;
import org.rocksdb.Options;
import org.rocksdb.ReadOptions;
import org.rocksdb.RocksDB;
import org.rocksdb.RocksDBException;
import org.rocksdb.RocksIterator;
import org.rocksdb.Snapshot;
import org.rocksdb.WriteBatch;
import org.rocksdb.WriteOptions;

/** This instance's copy of the whole state, on disk so that the heap does not grow with the history. */
public final class LocalCopy {
    /** RocksDB's block cache, which the dispatchers' stores share. */
    public static final Cache CACHE = newCache();

    private final RocksDB db;
    private final WriteOptions unlogged = new WriteOptions().setDisableWAL(true);

    /** Begins empty, whatever the folder held, because Kafka may no longer agree with an earlier copy. */
    LocalCopy(Path folder) throws IOException {
        Files.createDirectories(folder);
        try (var options = new Options()) {
            RocksDB.destroyDB(folder.toString(), options);
            options.setCreateIfMissing(true)
                    .setWriteBufferSize(8 << 20)
                    .setCompressionType(CompressionType.LZ4_COMPRESSION)
                    .setInfoLogLevel(InfoLogLevel.ERROR_LEVEL)
                    .setTableFormatConfig(new BlockBasedTableConfig().setBlockCache(CACHE));
            db = RocksDB.open(options, folder.toString());
        } catch (RocksDBException failure) {
            throw new IOException("cannot keep the view in " + folder + ": " + failure.getMessage(), failure);
        }
    }

    private static Cache newCache() {
        RocksDB.loadLibrary();
        return new LRUCache(32 << 20);
    }

    /** Applies records of the state topic all at once. */
    void write(List<ConsumerRecord<String, byte[]>> records) {
        try (var batch = new WriteBatch()) {
            for (ConsumerRecord<String, byte[]> record : records) {
                if (record.value() == null) {
                    batch.delete(record.key().getBytes(UTF_8));
                } else {
                    batch.put(record.key().getBytes(UTF_8), record.value());
                }
            }
            db.write(unlogged, batch);
        } catch (RocksDBException failure) {
            throw new IllegalStateException("cannot write the view", failure);
        }
    }

    /** Runs a query on a snapshot of the state, while writes go on. */
    <T extends @Nullable Object> T read(Function<StateReader, T> query) {
        Snapshot snapshot = db.getSnapshot();
        try (var options = new ReadOptions().setSnapshot(snapshot)) {
            return query.apply(new StateReader(new SnapshotReader(db, options)));
        } finally {
            db.releaseSnapshot(snapshot);
        }
    }

    /** Stops the background work. The files stay open, since closing them under a late reader would crash the JVM. */
    void quiesce() {
        db.cancelAllBackgroundWork(true);
    }

    private record SnapshotReader(RocksDB db, ReadOptions options) implements SortedStore {
        @Override
        public byte @Nullable [] get(String key) {
            try {
                return db.get(options, key.getBytes(UTF_8));
            } catch (RocksDBException failure) {
                throw new IllegalStateException("cannot read the view", failure);
            }
        }

        @Override
        public void scan(String prefix, String from, BiPredicate<String, byte[]> visitor) {
            try (RocksIterator records = db.newIterator(options)) {
                for (records.seek(from.getBytes(UTF_8)); records.isValid(); records.next()) {
                    String key = new String(records.key(), UTF_8);
                    if (!key.startsWith(prefix) || !visitor.test(key, records.value())) {
                        return;
                    }
                }
                records.status();
            } catch (RocksDBException failure) {
                throw new IllegalStateException("cannot read the view", failure);
            }
        }
    }
}
