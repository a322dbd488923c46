#include "engine/base/user_command.h"
#include "engine/formats/codecs/decoding.h"
#include "engine/formats/codecs/protobuf_schema.h"
#include "engine/formats/text/encodings.h"
#include "tests/support/backend.h"

#include <QRandomGenerator>
#include <QRegularExpression>
#include <QTemporaryDir>

namespace keyscope::test {

/// What the real runtimes write, as scripts/value-samples.sh has kept it, and what users' own decoders make
/// of values.
class CodecSamplesTest : public QObject {
    Q_OBJECT

    static QString pathOf(const QString& name) { return KEYSCOPE_FIXTURES "/values/" + name; }
    static Bytes sample(const QString& name) { return readFile(pathOf(name)); }

    /// The layers, the format and the text, in one line.
    static QString shown(const Bytes& stored, const Reading& reading = {}) {
        const Decoded decoded = decode(stored, reading);
        if (decoded.failure)
            return decoded.failure->message;
        return (decoded.layerNames() << formatId(decoded.format)).join('>') + ": " +
               QString::fromUtf8(decoded.text).remove(QRegularExpression("\n *"));
    }

    static Bytes edited(const Bytes& stored, const Bytes& from, const Bytes& to,
                        const Reading& reading = {}) {
        const Decoded decoded = decode(stored, reading);
        return must(encode(decoded, Bytes(decoded.text).replace(from, to)));
    }

private slots:
    void java() {
        QCOMPARE(shown(sample("java-user.bin")),
                 "java: Samples$User({\"id\": 9007199254740993,\"active\": true,\"score\": 0.1,\"boss\": "
                 "reference(\"$\"),"
                 "\"codes\": [1,-2],\"name\": \"東京 😀\",\"role\": Samples$Role.ADMIN,\"token\": h'00ff'})");
        QCOMPARE(
            shown(sample("java-collections.bin")),
            "java: {\"list\": [\"a\",1],\"again\": reference(\"$.list\"),\"linked\": [1.5],\"set\": [\"x\"],"
            "\"sortedSet\": [1,2],\"sortedMap\": {\"k\": true},\"concurrent\": {\"c\": 3},\"table\": {\"t\": "
            "4},"
            "\"immutable\": [5,6],\"immutableMap\": {\"m\": 7},\"unmodifiable\": [8,9],\"vector\": [10],"
            "\"price\": -0.050,\"big\": 123456789012345678901234567890,"
            "\"uuid\": UUID(\"f81d4fae-7dec-11d0-a765-00a0c91e6bf6\")}");
        QCOMPARE(shown(sample("java-times.bin")),
                 "java: [Instant(\"2030-05-17T14:30:05.120Z\"),LocalDateTime(\"2030-05-17T14:30:05.120\"),"
                 "LocalDate(\"2030-05-17\"),LocalTime(\"14:00:00\"),OffsetDateTime(\"2030-05-17T14:30:05.120-"
                 "03:30\"),"
                 "ZonedDateTime(\"2030-05-17T14:30:05.120+09:00[Asia/Tokyo]\"),Duration(\"PT1H30M\"),"
                 "Period(\"P1Y2M3D\"),YearMonth(\"2030-05\"),Date(\"2030-05-17T14:30:05.120Z\"),"
                 "Date(\"1969-12-31T23:59:59.999Z\")]");
    }

    void rubyAndRails() {
        QCOMPARE(
            shown(sample("marshal-hash.bin")),
            "marshal: {:id: 42,\"negative\": -70000,\"float\": 1.5,\"big\": "
            "1180591620717411303424,\"nothing\": nil,"
            "\"time\": Time(\"2030-05-17T14:30:05.120Z\"),\"local\": Time(\"2030-05-17T23:30:05.120+09:00\"),"
            "\"tags\": [\"a\",\"b\"],\"again\": reference(\"$.tags\"),\"date\": Date(\"2030-05-17\"),"
            "\"price\": BigDecimal(\"0.1999e2\"),\"point\": Point({\"x\": 1,\"y\": :id}),"
            "\"account\": Account({\"@name\": \"東京\",\"@self\": reference(\"$.account\")}),\"bytes\": "
            "h'ff'}");
        for (const char* name : {"6", "6-compressed", "7.0", "7.0-compressed", "7.1"})
            QCOMPARE(shown(sample(QString("rails-%1.bin").arg(name))).replace(QString(2'000, 'x'), "…"),
                     "rails: {\"value\": {\"title\": \"東京\",\"body\": \"…\"},\"expires_at\": "
                     "\"2030-05-17T14:31:05Z\",\"version\": \"v1\"}");
    }

    void igbinaryBsonAndPickledDates() {
        QCOMPARE(shown(sample("igbinary.bin")),
                 "igbinary: {\"name\": \"東京\",\"empty\": \"\",\"none\": {},\"small\": -5,\"wide\": 70000,"
                 "\"huge\": -9223372036854775808,\"float\": 0.5,\"null\": null,\"yes\": true,\"one\": "
                 "7,\"other\": 7,"
                 "\"cart\": Cart({\"items\": {0: \"pears\",1: \"pears\"},\"self\": reference(\"$.cart\"),"
                 "\"suit\": enum(\"Suit:Hearts\")}),\"again\": reference(\"$.cart\")}");
        QCOMPARE(shown(sample("bson.bin")),
                 "bson: {\"_id\": ObjectId(\"65f1a2b3c4d5e6f708192a3b\"),\"name\": \"東京\","
                 "\"at\": ISODate(\"2030-05-17T14:30:05.120Z\"),\"items\": [1,1099511627776,0.5,null,true],"
                 "\"price\": Decimal128(\"-19.99\"),\"token\": h'00ff',\"uuid\": "
                 "UUID(\"f81d4fae-7dec-11d0-a765-00a0c91e6bf6\")}");
        for (const int protocol : {0, 2, 5})
            QCOMPARE(shown(sample(QString("dates-%1.pickle").arg(protocol))),
                     "pickle: [datetime.datetime(\"2030-05-17T14:30:05.120\"),"
                     "datetime.datetime(\"2030-05-17T14:30:05.120-03:30\"),datetime.date(\"2030-05-17\"),"
                     "datetime.time(\"14:30:00\")]");
    }

    void layersAreFoundAndPutBack() {
        QCOMPARE(shown(sample("php-deflate.bin")), "raw deflate>php: {\"sku\": \"東京\"}");
        QCOMPARE(shown(sample("php-base64-gzip.txt")), "base64>gzip>php: {\"sku\": \"東京\"}");
        QCOMPARE(shown(sample("magento-cache.bin")), "Magento>zlib>php: {\"sku\": \"東京\"}");
        QCOMPARE(shown(sample("magento-session.bin")), "Magento>zlib>php: {\"cart\": {\"sku\": \"東京\"}}");
        CONTAINS(shown(sample("java-user.bin").toBase64()), "base64>java: Samples$User(");
        QCOMPARE(shown("\"{\\\"a\\\":1}\""), "JSON string>json: {\"a\": 1}");

        const Bytes json = "{\"a\":\"old\"}";
        const Bytes stored = Bytes(":lz:" + must(compress(Compression::Lzf, view(json))))
                                 .toBase64(Bytes::Base64UrlEncoding | Bytes::OmitTrailingEquals);
        QCOMPARE(shown(edited(stored, "old", "newer")), "base64>Magento>lzf>json: {\"a\": \"newer\"}");
    }

    void idsAndWordsAreNotTakenForBase64() {
        QRandomGenerator random(3);
        for (int round = 0; round < 3'000; ++round) {
            Bytes token(6 + round % 40, '\0');
            for (char& byte : token)
                byte = static_cast<char>(random.bounded(256));
            for (const Bytes& id : {token.toBase64(), token.toHex()})
                QVERIFY2(decode(id).layers.empty(), id.constData());
        }
        QCOMPARE(shown(":gz:not compressed"), "text: :gz:not compressed");
        QCOMPARE(shown("\"quoted\""), "text: \"quoted\"");
    }

    void jsonInsideStringsIsOpenedAndWrittenBackAsAString() {
        const Bytes stored = sample("nested.json");
        QCOMPARE(shown(stored), "nested-json: {\"id\": 1,\"payload\": json({\"city\": \"東京\",\"n\": 1})}");
        QCOMPARE(edited(stored, "\"n\": 1", "\"n\": 2"),
                 Bytes(stored).replace("\\\"n\\\": 1", "\\\"n\\\": 2"));
        QCOMPARE(edited(stored, "\"id\": 1", "\"id\": 2"), Bytes(stored).replace("\"id\": 1", "\"id\": 2"));
        QVERIFY(!encode(decode(stored), "{\"id\": unquoted}"));
    }

    void unicodeEscapesReadAsLettersAndStayAsTheyWere() {
        const Bytes stored = "{\"city\":\"\\u6771\\ud83d\\ude00 \\\\u6771 \\u0000\\u0022\",\"n\":1}";
        QCOMPARE(shown(stored), "json: {\"city\": \"東😀 \\\\u6771 \\u0000\\u0022\",\"n\": 1}");
        QCOMPARE(edited(stored, ": 1", ": \"\\u4eac\""), Bytes(stored).replace(":1", ":\"\\u4eac\""));
    }

    void legacyTextIsEditedOnlyIfItEncodesBack() {
        const Reading chinese{.format = Format::Text,
                              .encoding = onWindows ? "GBK" : "GB18030"}; // Wine has only the part
        QCOMPARE(shown("\xd6\xd0\xce\xc4", chinese), "text: 中文");
        QCOMPARE(edited("\xd6\xd0\xce\xc4", "文", "国", chinese), "\xd6\xd0\xb9\xfa");
        QCOMPARE(shown(Bytes("q\x67\xac\x4e", 4), {.format = Format::Text, .encoding = "UTF-16LE"}),
                 "text: 東京");
        const Reading japanese{.format = Format::Text, .encoding = "Shift_JIS"};
        QCOMPARE(shown("\x93\x8c\x8b\x9e", japanese), "text: 東京");
        CONTAINS(encode(decode("\x93\x8c", japanese), "😀").error().message, "cannot hold");
        QVERIFY(!decode("\x93", japanese).isEditable);
        CONTAINS(encode(decode("a", {.format = Format::Text, .encoding = "cp1252"}), "ā").error().message,
                 "cannot hold");
    }

    void legacyTextMayComeInPiecesThatEndInsideACharacter() {
        const Bytes stored = "a\xd6\xd0\xce\xc4z";
        for (qsizetype cut = 1; cut < stored.size(); ++cut) {
            QStringDecoder decoder = decoderFor("gbk");
            const QString first = decoder(stored.first(cut));
            QCOMPARE(first + QString(decoder(stored.sliced(cut))), "a中文z");
            QVERIFY(!decoder.hasError());
        }
        QVERIFY(!decoderFor("no such").isValid() && !encoderFor("no such").isValid());
    }

    void protobufIsReadByItsSchema() {
        const QString order = "{\"id\": 1042,\"state\": \"PAID\",\"items\": [{\"name\": \"東京\",\"change\": "
                              "-3}],\"totals\": {\"EUR\": 19.99},\"created\": \"2030-05-17T14:30:05Z\"";
        for (const char* schema : {"shop.proto", "shop.desc"}) {
            const Reading reading{.rule = DecoderRule{"*", pathOf(schema), "shop.Order"}};
            QCOMPARE(shown(sample("order.pb"), reading), "protobuf: " + order + '}');
            QCOMPARE(shown(sample("order.pb") + "\x48\x07", reading), "protobuf: " + order + ",9: 7}");
            QCOMPARE(shown(must(compress(Compression::Gzip, view(sample("order.pb")))), reading),
                     "gzip>protobuf: " + order + '}');
            CONTAINS(decode("\xff", reading).ruleFailure.value().message, "no shop.Order message");
            QVERIFY(must(codecs::listProtobufMessages(pathOf(schema))).contains("shop.Order.Item"));
        }
        const QTemporaryDir folder;
        writeFile(folder.filePath("windows.proto"),
                  "\xef\xbb\xbf" + sample("shop.proto").replace("\n", "\r\n"));
        QCOMPARE(must(codecs::listProtobufMessages(folder.filePath("windows.proto"))).front(), "shop.Order");
        writeFile(folder.filePath("broken.proto"), "syntax = \"proto3\";\nmessage A { int32 = 1; }");
        CONTAINS(codecs::listProtobufMessages(folder.filePath("broken.proto")).error().message,
                 "broken.proto, line 2");
        writeFile(folder.filePath("lonely.proto"), "syntax = \"proto3\";\nimport \"absent.proto\";");
        CONTAINS(codecs::listProtobufMessages(folder.filePath("lonely.proto")).error().message,
                 "absent.proto");
    }

    void aCommandGetsTheBytesAndNoShell() {
        const auto by = [](const QString& command) {
            return Reading{.rule = DecoderRule{.command = command}};
        };
        QCOMPARE(shown(Bytes("a\0b", 3), by("tr '\\000' -")), "command: a-b");
        QCOMPARE(shown("", by("echo $HOME \"; a\" `b` >c")), "command: $HOME ; a `b` >c");
        QCOMPARE(shown(Bytes(1 << 20, 'x'), by("wc -c")), "command: 1048576");
        QVERIFY(decode("[1]", by("cat")).tree && !decode("[1]", by("cat")).isEditable);
        const auto failure = [&](const QString& command) {
            return decode("plain", by(command)).ruleFailure.value().message;
        };
        CONTAINS(failure("sh -c 'echo why >&2; exit 3'"), "exit code 3. why");
        CONTAINS(failure("no-such-program"), "could not be started");
        CONTAINS(failure("yes"), "more than the limit");
        CONTAINS(runUserCommand({"sleep 600", {}, 50ms, 1}).error().message, "was stopped");
    }

    void whatIsTooDeepOrClaimsTooMuchIsRefused() {
        const Bytes java("\xac\xed\x00\x05", 4);
        const Bytes javaArray = java + Bytes::fromHex("757200025b4c000000000000000002000078"
                                                      "70");
        CONTAINS(shown(javaArray + Bytes::fromHex("00000001") +
                           Bytes::fromHex("7571007e000000000001").repeated(300),
                       {.format = Format::Java}),
                 "nested deeper");
        CONTAINS(shown(javaArray + Bytes::fromHex("7fffffff70"), {.format = Format::Java}), "ends too early");
        CONTAINS(shown(java + Bytes::fromHex("737200014100000000000000000200007871007e0000"),
                       {.format = Format::Java}),
                 "no sense"); // its own superclass
        CONTAINS(shown("\x04\x08" + Bytes("[\x06").repeated(300) + '0', {.format = Format::Marshal}),
                 "nested deeper");
        CONTAINS(shown(Bytes::fromHex("00000002") + Bytes::fromHex("14010600").repeated(300),
                       {.format = Format::Igbinary}),
                 "nested deeper");
        CONTAINS(shown(Bytes::fromHex("100000000300").repeated(300), {.format = Format::Bson}),
                 "nested deeper");
        CONTAINS(decode(sample("java-user.bin").chopped(3)).remark, "Java");

        // Each array holds the one before it twice, which would be 2^60 items if they were all shown.
        Bytes doubling = "\x04\x08[" + Bytes(1, 61 + 5) +
                         "[\x06"
                         "0";
        for (char index = 1; index <= 60; ++index)
            doubling += "[\x07" + Bytes('@' + Bytes(1, char(index + 5))).repeated(2);
        QVERIFY(decode(doubling).format == Format::Marshal && decode(doubling).text.size() < 10'000);
    }
};

KEYSCOPE_TEST(CodecSamplesTest)

} // namespace keyscope::test

#include "runtime_samples_test.moc"
