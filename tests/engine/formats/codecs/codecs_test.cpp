#include "engine/formats/codecs/decoding.h"
#include "tests/support/backend.h"

namespace keyscope::test {

/// What each view shows, and which bytes an edit through it leaves.
class CodecsTest : public QObject {
    Q_OBJECT

    static Bytes hex(const char* digits) { return Bytes::fromHex(digits); }
    static Bytes oneLine(const Decoded& decoded) { return decoded.text.simplified(); }

    static Result<Bytes> edit(const Bytes& stored, const Bytes& from, const Bytes& to,
                              const Reading& reading = {}) {
        const Decoded decoded = decode(stored, reading);
        if (!decoded.text.contains(from))
            throw std::runtime_error("not shown: " + from.toStdString() + " in " +
                                     decoded.text.toStdString());
        return encode(decoded, Bytes(decoded.text).replace(from, to));
    }

private slots:
    void jsonKeepsItsDigitsAndItsOrder() {
        const Bytes stored = R"({"id":9007199254740993,"12345678901":1.10})";
        const Decoded decoded = decode(stored);
        QCOMPARE(decoded.format, Format::Json);
        QCOMPARE(decoded.text, "{\n  \"id\": 9007199254740993,\n  \"12345678901\": 1.10\n}");
        QCOMPARE(must(encode(decoded, decoded.text)), stored);
        QCOMPARE(must(edit(stored, "1.10", "1.10,\n\"b\": [1E2, -0.0]")),
                 R"({"id":9007199254740993,"12345678901":1.10,"b":[1E2,-0.0]})");
    }

    void jsonKeepsTheSpacingAndEscapesThatWereNotEdited() {
        const Bytes stored =
            " {\r\n\t\"a\" : \"\\u00e9\\/\xff\",\r\n\t\"a\" : [ 1,2 , 3 ],\r\n\t\"z\" : { }\r\n}\r\n";
        QCOMPARE(must(edit(stored, "2,", "7,")), Bytes(stored).replace("1,2", "1,7"));
        QCOMPARE(must(edit(stored, "\"z\"", "\"y\": null, \"z\"")),
                 Bytes(stored).replace("\"z\"", "\"y\" : null,\r\n\t\"z\""));
        QCOMPARE(must(edit("\xef\xbb\xbf[1, 2, 3]", "1,", "")), "\xef\xbb\xbf[2, 3]");
    }

    void brokenTextIsRefusedWithItsPlace() {
        CONTAINS(edit(R"({"a":1,"b":2})", "2", "2,").error().message, "Line 4, column 1");
        CONTAINS(edit("[1]", "]", Bytes("]\0 x", 4)).error().message, "follows the end");
        CONTAINS(edit(hex("9201c3"), "true", "maybe").error().message, "MessagePack cannot hold maybe");
        CONTAINS(edit(hex("9201c3"), "1", "18446744073709551616").error().message, "does not fit 64 bits");
        CONTAINS(edit(hex("9201c3"), "1", "-9223372036854775809").error().message, "cannot hold");
        CONTAINS(edit(hex("9201c3"), "1", "h'abc'").error().message, "pairs of hex digits");
        CONTAINS(edit(hex("9201c3"), "1,", "1").error().message, "Line 3, column 3");
        CONTAINS(fromHexText("00 11\n2 33").error().message, "Line 2, column 1");
        QCOMPARE(must(fromHexText(view(toHexText(view(Bytes(40, '\xfe')))))), Bytes(40, '\xfe'));
    }

    void messagePackKeepsWidthsAndWideIntegers() {
        // 2^64-1, -2^63, 5 in 16 bits, a 32-bit 0.1, a 64-bit 2.0, bytes, an extension, and 7 as a key
        const Bytes stored =
            hex("82a16197cfffffffffffffffffd38000000000000000cd0005ca3dcccccdcb4000000000000000c40200ffd40541"
                "07a178");
        QCOMPARE(oneLine(decode(stored)), "{ \"a\": [ 18446744073709551615, -9223372036854775808, 5, 0.1, "
                                          "2.0, h'00ff', ext(5, h'41') ], 7: \"x\" }");
        const auto changed = [&](const char* from, const char* to) {
            return Bytes(stored).replace(hex(from), hex(to));
        };
        QCOMPARE(must(edit(stored, "\"x\"", "9007199254740993")), changed("a178", "cf0020000000000001"));
        QCOMPARE(must(edit(stored, "0.1", "0.2")), changed("ca3dcccccd", "ca3e4ccccd"));
        QCOMPARE(must(edit(stored, "0.1", "0.123456789012")), changed("ca3dcccccd", "cb3fbf9add37469512"));
        QCOMPARE(must(edit(stored, "2.0", "3.0")), changed("cb4000", "cb4008"));
        QCOMPARE(must(edit(stored, "h'41'", "h'4142'")), changed("d40541", "d5054142"));
        QCOMPARE(must(edit(stored, "[", "[null,")), changed("6197", "6198c0"));
    }

    void cborKeepsTagsAndOpenEndedItems() {
        // A map and a string of no stated length, a tag, -2^64, a 16-bit 1.5, 1 in 16 bits, undefined,
        // simple(99)
        const Bytes stored =
            hex("bf61747f61616162ff616486c11a514b67b03bfffffffffffffffff93e00190001f7f863ff");
        const Decoded decoded = decode(stored);
        QCOMPARE(decoded.format, Format::Cbor);
        QCOMPARE(oneLine(decoded), "{ \"t\": \"ab\", \"d\": [ 1(1363896240), -18446744073709551616, 1.5, 1, "
                                   "undefined, simple(99) ] }");
        const auto changed = [&](const char* from, const char* to) {
            return Bytes(stored).replace(hex(from), hex(to));
        };
        QCOMPARE(must(edit(stored, "1363896240", "5")), changed("1a514b67b0", "05"));
        QCOMPARE(must(edit(stored, "\"d\"", "1: 32(\"u\"), \"d\"")), changed("616486", "01d8206175616486"));
        QCOMPARE(must(edit(stored, "undefined", "-18446744073709551616")),
                 changed("f7", "3bffffffffffffffff"));
        CONTAINS(edit(stored, "\"ab\"", "\"\xff\"").error().message, "CBOR cannot hold");
    }

    void protobufIsShownByFieldNumber() {
        const Decoded decoded = decode(hex("089601120568656c6c6f1a050a03616263"
                                           "250000c03f"
                                           "28ffffffffffffffffff01"
                                           "3202ff00"));
        QCOMPARE(decoded.format, Format::Protobuf);
        QCOMPARE(
            oneLine(decoded),
            "{ 1: 150, 2: \"hello\", 3: { 1: \"abc\" }, 4: fixed32(1069547520, 1.5), 5: -1, 6: h'ff00' }");
        QCOMPARE(encode(decoded, "{}").error().kind, ErrorKind::Unsupported);
    }

    void phpIsShownWithItsClasses() {
        const Decoded decoded = decode(
            "a:3:{i:0;O:4:\"User\":2:{s:4:\"name\";s:4:\"Zoë\";s:2:\"ok\";b:1;}s:1:\"n\";d:1.10;i:1;r:2;}");
        QCOMPARE(decoded.format, Format::Php);
        QCOMPARE(oneLine(decoded),
                 "{ 0: User({ \"name\": \"Zoë\", \"ok\": true }), \"n\": 1.10, 1: reference(2) }");
        QCOMPARE(oneLine(decode("user|i:9007199254740993;cart|N;")),
                 "{ \"user\": 9007199254740993, \"cart\": null }");
    }

    void picklesAreParsedAndNeverRun() {
        const Bytes start = "{ \"id\": 9007199254740993, \"big\": -1180591620717411303424, \"f\": 0.1, "
                            "\"t\": [ True, None ], \"u\": ";
        // The same dict from Python 3.11, in protocols 0, 2 and 5.
        for (const char* file : {"dict-0", "dict-2", "dict-5"}) {
            const Decoded decoded =
                decode(readFile(KEYSCOPE_FIXTURES "/values/" + QString(file) + ".pickle"));
            QCOMPARE(decoded.format, Format::Pickle);
            QCOMPARE(oneLine(decoded).left(start.size()), start);
            CONTAINS(oneLine(decoded), "__main__.User");
            CONTAINS(oneLine(decoded), "{ \"name\": \"Zoë\", \"tags\": ");
        }
        QCOMPARE(oneLine(decode(hex("80049509000000000000005d94284b016800652e"))), "[ 1, ... ]");
        QCOMPARE(decode("cbuiltins\nprint\n(Vhello\ntR.", {.format = Format::Pickle}).text,
                 "builtins.print(\"hello\")");
    }

    void viewsAreDetected() {
        const std::vector<std::pair<Bytes, Format>> cases{{"", Format::Text},
                                                          {"42", Format::Text},
                                                          {"[INFO] started.", Format::Text},
                                                          {"x^2 + y;", Format::Text},
                                                          {"(see above).", Format::Text},
                                                          {"caf\xe9 au lait\r\n", Format::Text},
                                                          {"Привет, мир", Format::Text},
                                                          {"BMW", Format::Text},
                                                          {Bytes("a\0b", 3), Format::Text},
                                                          {hex("00fffe0100c1"), Format::Hex},
                                                          {" [] ", Format::Json},
                                                          {hex("89504e470d0a1a0a00"), Format::Image}};
        for (const auto& [bytes, format] : cases) {
            QVERIFY2(decode(bytes).format == format, bytes.toHex().constData());
            QVERIFY(decode(bytes).layers.empty());
        }
        CONTAINS(decode("plain", {.format = Format::Json}).failure->message, "Line 1, column 1");
        CONTAINS(decode("plain", {Compression::Zstd}).failure->message, "not zstd data");
    }

    void eachCompressionIsDetectedAndKept() {
        const Bytes json = "{\"note\":\"" + Bytes("again and ").repeated(30) + "\",\"n\":1}";
        for (int number = 1; number < static_cast<int>(Compression::Lzf);
             ++number) { // which only Magento's prefix announces
            const auto compression = static_cast<Compression>(number);
            const Bytes stored = must(compress(compression, view(json)));
            const Decoded decoded = decode(stored);
            QCOMPARE(decoded.layerNames(), QStringList(compressionName(compression)));
            QCOMPARE(decoded.format, Format::Json);
            QCOMPARE(must(expand(compression, view(must(edit(stored, ": 1", ": 2"))))),
                     Bytes(json).replace(":1", ":2"));
            QVERIFY(!expand(compression, view(stored.chopped(1))));
            QVERIFY(!expand(compression, view(stored + "tail")));
            CONTAINS(expand(compression, view(stored), 100).error().message, "more than the limit");
        }
    }

    void headersFromTheCommandLineToolsAreKept() {
        for (const auto& [file, headerSize] :
             {std::pair("doc.json.gz", 19), std::pair("doc.json.lz4", 7), std::pair("doc.json.zst", 6)}) {
            const Bytes stored = readFile(KEYSCOPE_FIXTURES "/values/" + QString(file));
            const Bytes saved = must(edit(stored, "7", "8"));
            QCOMPARE(saved.left(headerSize).toHex(), stored.left(headerSize).toHex());
            QCOMPARE(decode(saved).expanded, "{\"id\":8}");
            QCOMPARE(must(edit(stored, "7", " 7")), stored);
        }
    }

    void whatIsTooLargeOrTooDeepIsRefused() {
        const Bytes bomb = must(compress(Compression::Zstd, view(Bytes(largestExpansion + 1, 'a'))));
        const Decoded left = decode(bomb);
        QVERIFY(left.layers.empty());
        CONTAINS(left.remark, "more than the limit");

        const std::vector<std::pair<Format, Bytes>> deep{
            {Format::Json, Bytes(100'000, '[') + Bytes(100'000, ']')},
            {Format::MessagePack, Bytes(100'000, '\x91')},
            {Format::Cbor, Bytes(100'000, '\x81')},
            {Format::Cbor, Bytes(100'000, '\xc1')},
            {Format::Php, Bytes("a:1:{i:0;").repeated(100'000)},
            {Format::Protobuf, Bytes(100'000, '\x0b')},
            {Format::Pickle, "N" + Bytes(100'000, '\x85') + "."}};
        for (const auto& [format, bytes] : deep)
            CONTAINS(decode(bytes, {Compression::None, format}).failure->message, "nested deeper");
        // Each step doubles a tuple that holds a long string.
        const Bytes doubling = "V" + Bytes(100'000, 'a') + '\n' + Bytes("2\x86").repeated(60) + ".";
        CONTAINS(decode(doubling, {Compression::None, Format::Pickle}).failure->message, "the limit");
        for (const char* hugeCount : {"ddffffffff", "dbffffffff", "c9ffffffff01"})
            QVERIFY(decode(hex(hugeCount), {Compression::None, Format::MessagePack}).failure);
        QVERIFY(decode(hex("5b7fffffffffffffff"), {Compression::None, Format::Cbor}).failure);
    }
};

KEYSCOPE_TEST(CodecsTest)

} // namespace keyscope::test

#include "codecs_test.moc"
