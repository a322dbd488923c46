#include "engine/base/checksum.h"
#include "engine/embedded/data/serialization.h"
#include "tests/engine/embedded/hosted.h"
#include "tests/engine/embedded/random_commands.h"
#include "tests/support/backend.h"

#include <QBuffer>

namespace keyscope::test {

/// The RDB and AOF readers on layouts that the installed server cannot write, and on damage.
class FormatTest : public QObject {
    Q_OBJECT

    /// Writes down all that it gets.
    struct Transcript : snapshot::AofVisitor {
        QStringList words;

        void add(ByteView bytes) { words << escapeBytes(bytes); }
        void beginKey(const snapshot::KeyHeader& key) override {
            add(key.name);
            if (key.expiresAt)
                words << QString("@%1").arg(*key.expiresAt);
        }
        void endKey(const snapshot::KeyHeader& /*key*/) override { words << ";"; }
        void beginValue(snapshot::ValueType /*type*/, snapshot::Code /*layout*/) override {}
        void element(ByteView bytes) override { add(bytes); }
        void field(ByteView name, ByteView value, std::optional<qint64> expiresAt) override {
            words << escapeBytes(name) + '=' + escapeBytes(value) +
                         (expiresAt ? QString("@%1").arg(*expiresAt) : "");
        }
        void member(ByteView name, double score) override {
            words << escapeBytes(name) + '=' + QString::number(score);
        }
        void streamEntry(const snapshot::StreamEntry& entry) override { words << entry.id.toBytes(); }
        void streamState(const snapshot::StreamState& state) override { words << state.lastId.toBytes(); }
        void streamGroup(const snapshot::StreamGroup& group) override { add(group.name); }
        void opaque(ByteView typeName, quint64 size, ByteView /*bytes*/) override {
            words << escapeBytes(typeName) + ':' + QString::number(size);
        }
        void command(snapshot::Elements command, quint64 /*offset*/) override { add(command[0]); }
    };

    /// `records` is hex, and is followed by a string key "z".
    static QString readRecords(const Bytes& header, const Bytes& records) {
        const Bytes image = header + Bytes::fromHex(records + "00 017A 0131 FF 0000000000000000");
        snapshot::Input input(view(image));
        Transcript transcript;
        const auto stop = snapshot::readRdb(input, transcript);
        return transcript.words.join(' ') +
               (stop ? QString(" !%1 %2").arg(stop->offset).arg(stop->reason) : "");
    }

private slots:
    void checksumIsRedisOwn() {
        QCOMPARE(crc64Of("123456789"), 0xE9C6D914C4B8D9CA);
        QCOMPARE(crc64Of("456789", crc64Of("123")), 0xE9C6D914C4B8D9CA);
    }

    void rareLayouts_data() {
        QTest::addColumn<Bytes>("header");
        QTest::addColumn<Bytes>("records");
        QTest::addColumn<QString>("expected");
        const auto row = [](const char* name, const char* header, const Bytes& records,
                            const char* expected) {
            QTest::newRow(name) << Bytes(header) << records << QString(expected);
        };
        const Bytes id = "00000000000000050000000000000001";
        const Bytes stream = "016B 00 00 0501 0000 0000 01 01 0167 0501 01 01" + id +
                             "0100000000000000 01 01 0163 0100000000000000 0100000000000000";
        const Bytes producers = "4064 4064 01 0170 01 0169 0501 01 00";
        row("expiry in seconds", "REDIS0001", "FD 02000000 00 016B C12C01", "k @2000 300 ; z 1 ;");
        row("zipmap with slack", "REDIS0002", "09 016B 09 01 0166 01027600 00 FF", "k f=v ; z 1 ;");
        row("text scores", "REDIS0006", "03 016B 02 0161 FE 0162 03312E35", "k a=inf b=1.5 ; z 1 ;");
        row("plain list node", "REDIS0010", "12 016B 01 01 0178", "k x ; z 1 ;");
        row("early function", "REDIS0010", "F6 0166 034C5541 01 0164 0163", "z 1 ;");
        row("field expiry", "REDIS0012", "18 016B 0A00000000000000 02 03 0161 0131 00 0162 0132",
            "k a=1@12 b=2 ; z 1 ;");
        row("Valkey field expiry", "VALKEY080",
            "16 016B 02 0161 0131 0C00000000000000 0162 0132 FFFFFFFFFFFFFFFF", "k a=1@12 b=2 ; z 1 ;");
        row("Valkey slot import", "VALKEY080", "F3 016A 02 0001 0507", "z 1 ;");
        row("key metadata", "REDIS0013", "FC 0700000000000000 F3 01 01020304 0205 050178 00 00 016B 0176",
            "k @7 v ; z 1 ;");
        row("stream 4", "REDIS0013", "1A" + stream + "01" + id + producers, "k 5-1 g ; z 1 ;");
        row("stream 5", "REDIS0014", "1B" + stream + "00 01" + id + producers, "k 5-1 g ; z 1 ;");
        row("array", "REDIS0014", "1C 016B 02 01 05 00 00 0178 09 01 0100000000000000", "k array:17 ; z 1 ;");
        row("too new", "REDIS0015", "", "z 1 ; !14 RDB version 15 is too new");
        row("too new with a new type", "VALKEY081", "00 016B 0176 17", "k v ; !14 RDB version 81 is too new");
        row("module preview", "REDIS0008", "06 016B 81 45E25238DF912C00",
            "k !9 only its module can find the end of a ReJSON-RL");
        row("huge string", "REDIS0010", "00 016B 81 7FFFFFFFFFFFFFFF", "k !9 the file ends");
        row("huge count", "REDIS0010", "01 016B 81 7FFFFFFFFFFFFFFF", "k !9 the file ends");
        row("huge expansion", "REDIS0010", "00 016B C3 02 80FFFFFFFF 0061",
            "k !9 a compressed string claims an impossible size");
    }

    void rareLayouts() {
        QFETCH(Bytes, header);
        QFETCH(Bytes, records);
        QFETCH(QString, expected);
        QCOMPARE(readRecords(header, records).left(expected.size()), expected);
        QCOMPARE(readRecords(header, records).contains('!'), expected.contains('!'));
    }

    void listpacksTakeBothBackLengths() {
        snapshot::ListpackWriter writer;
        const std::string text(16'378, 'x');
        writer.add(text);
        std::string blob = writer.finish();
        QVERIFY(blob.ends_with(ByteView("\0\xFF\xFF\xFF", 4)));
        snapshot::BlobDecoder decoder;
        QVERIFY(decoder.listpack(blob)[0] == text);
        blob.replace(blob.size() - 4, 2, "\x7F");
        --blob[0];
        QVERIFY(decoder.listpack(blob)[0] == text);
    }

    void payloadsGoBothWays() {
        const RedisServer real({"--sanitize-dump-payload", "yes"});
        Hosted embedded;
        for (const auto& [from, to] :
             {std::pair{real.port(), embedded.port()}, {embedded.port(), real.port()}}) {
            Wire source(from);
            Wire target(to);
            source.send(RandomCommands(9).pipeline(3'000));
            source.send({typed("SELECT 1"), typed("FLUSHDB"), typed("SELECT 0"),
                         Command("XADD", "wide", "1-1", "f", Bytes(16'378, 'x'), "n", -70'000)});
            target("FLUSHALL");
            const Reply keys = source.send({typed("KEYS *")})[0];
            for (const Reply& key : keys.items) {
                const Replies dumped =
                    source.send({Command("DUMP", key.bytes), Command("PERSIST", key.bytes)});
                QCOMPARE(show(target.send({Command("RESTORE", key.bytes, 0, dumped[0].bytes)})[0]), "+OK");
            }
            QCOMPARE(firstDifference(contentsOf(to), contentsOf(from)), "");
        }
    }

    void damageIsAlwaysNoticedAndNeverFatal() {
        const RedisServer real({"--rdbcompression", "yes"});
        Wire wire(real.port());
        wire.send(RandomCommands(11).pipeline(600));
        wire("SAVE");
        const Bytes image = readFile(real.folder() + "/dump.rdb");
        QRandomGenerator random(12);
        for (int round = 0; round < 1'500; ++round) {
            Bytes damaged = image;
            const qsizetype at = 9 + random.bounded(int(image.size()) - 9);
            if (round % 4 == 0)
                damaged.truncate(at);
            else
                damaged[at] = char(damaged[at] ^ (1 + random.bounded(255)));
            QBuffer file(&damaged);
            QVERIFY(file.open(QIODevice::ReadOnly));
            snapshot::Input input(file, static_cast<quint64>(file.size()));
            embedded::ValueBuilder builder;
            const auto stop = snapshot::readRdb(input, builder);
            QVERIFY2(stop || input.remaining() > 0, qPrintable(QString::number(at)));
        }
    }

    void aLogCutAnywhereEndsAfterAWholeUnit() {
        const std::string first = "#TS:5\r\n*2\r\n$3\r\nDEL\r\n$1\r\na\r\n";
        const std::string log =
            first + "*1\r\n$5\r\nmulti\r\n*2\r\n$4\r\nINCR\r\n$1\r\nb\r\n*1\r\n$4\r\nexec\r\n";
        for (size_t size = first.size(); size <= log.size(); ++size) {
            snapshot::Input input(ByteView(log).substr(0, size));
            Transcript transcript;
            const auto stop = snapshot::readCommands(input, transcript);
            QCOMPARE(transcript.words.join(' '), size == log.size() ? "DEL INCR" : "DEL");
            QCOMPARE(stop.has_value(), size != first.size() && size != log.size());
            QVERIFY(!stop || (stop->cause == snapshot::Stop::Cause::Cut && stop->offset == first.size()));
        }
    }
};

KEYSCOPE_TEST(FormatTest)

} // namespace keyscope::test

#include "format_test.moc"
