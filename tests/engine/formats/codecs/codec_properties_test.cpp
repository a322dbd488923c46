#include "engine/formats/codecs/decoding.h"
#include "tests/support/backend.h"

#include <QCborArray>
#include <QCborMap>
#include <QJsonArray>
#include <QJsonDocument>
#include <QRandomGenerator>

namespace keyscope::test {

/// The decoders on seeded random input, with Qt's own JSON and CBOR as the second opinion.
class CodecPropertiesTest : public QObject {
    Q_OBJECT

    QRandomGenerator m_random{7};

    Bytes randomBytes(int longest) {
        Bytes bytes(m_random.bounded(longest + 1), '\0');
        for (char& byte : bytes)
            byte = static_cast<char>(m_random.bounded(256));
        return bytes;
    }

    QCborValue randomValue(int depth, bool forJson) {
        switch (m_random.bounded(depth > 3 ? 6 : 9)) {
        case 0:
            return static_cast<qint64>(m_random.generate64()) >> m_random.bounded(64);
        case 1:
            return (m_random.generateDouble() + 0.01) / 3;
        case 2:
            return QString::fromLatin1(randomBytes(12)) + "\"\\€😀";
        case 3:
            return m_random.bounded(2) == 0;
        case 4:
            return m_random.bounded(3); // so that neighbours are often equal
        case 5:
            return forJson ? QCborValue(nullptr) : QCborValue(randomBytes(40));
        case 6: {
            QCborMap map;
            for (int count = m_random.bounded(5); count > 0; --count)
                map.insert(QString::number(m_random.bounded(9)), randomValue(depth + 1, forJson));
            return map;
        }
        default:
            return randomArray(depth, forJson);
        }
    }

    QCborArray randomArray(int depth, bool forJson) {
        QCborArray array;
        for (int count = m_random.bounded(depth == 0 ? 20 : 6); count > 0; --count)
            array.append(randomValue(depth + 1, forJson));
        return array;
    }

    /// Inserts, removes, moves and replaces items.
    QCborArray mutated(QCborArray array, bool forJson) {
        for (int count = 1 + m_random.bounded(3); count > 0; --count) {
            const QCborValue taken =
                array.isEmpty() ? QCborValue(1) : array.takeAt(m_random.bounded(array.size()));
            if (const int action = m_random.bounded(4); action > 0)
                array.insert(m_random.bounded(array.size() + 1), action == 1 ? randomValue(1, forJson)
                                                                 : taken.isArray()
                                                                     ? mutated(taken.toArray(), forJson)
                                                                     : taken);
        }
        return array;
    }

    static Decoded read(const Bytes& bytes, Format format) {
        return decode(bytes, {Compression::None, format});
    }

private slots:
    void editedCborAndMessagePackMeanWhatWasTyped() {
        for (int round = 0; round < 300; ++round) {
            const QCborArray before = randomArray(0, false);
            const Bytes after = QCborValue(mutated(before, false)).toCbor();
            const Decoded original = read(QCborValue(before).toCbor(), Format::Cbor);
            const Bytes typed = read(after, Format::Cbor).text;
            QCOMPARE(must(encode(original, typed)).toHex(), after.toHex());

            const Decoded packed =
                read(must(encode(read("\x90", Format::MessagePack), original.text)), Format::MessagePack);
            QCOMPARE(packed.text, original.text);
            QCOMPARE(read(must(encode(packed, typed)), Format::MessagePack).text, typed);
        }
    }

    void editedJsonMeansWhatWasTyped() {
        for (int round = 0; round < 300; ++round) {
            const QCborArray before = randomArray(0, true);
            const QJsonDocument after(mutated(before, true).toJsonArray());
            const auto style = round % 2 == 0 ? QJsonDocument::Compact : QJsonDocument::Indented;
            const Decoded original = decode(QJsonDocument(before.toJsonArray()).toJson(style));
            QCOMPARE(QJsonDocument::fromJson(original.text).array(),
                     QJsonDocument::fromJson(original.stored).array());
            const Bytes saved = must(encode(original, after.toJson()));
            QCOMPARE(QJsonDocument::fromJson(saved), QJsonDocument::fromJson(after.toJson()));
            if (style == QJsonDocument::Compact)
                QCOMPARE(saved, after.toJson(style));
        }
    }

    void damagedValuesAreReadOrRefusedAndNeverChanged() {
        QList<Bytes> samples{"a:2:{i:0;O:1:\"A\":1:{s:1:\"k\";d:0.5;}i:1;C:1:\"B\":2:{xy}}",
                             Bytes::fromHex("089601120568656c6c6f1a050a03616263"),
                             Bytes::fromHex("bf61747f61616162ff616483c11a514b67b0f93e00f863ff"),
                             Bytes::fromHex("82a16194cd0005ca3dcccccdc40200ffd4054107a178"),
                             R"({"a":[1.10,"\u00e9"],"b":{}})"};
        for (const char* file :
             {"dict-0.pickle", "dict-2.pickle", "dict-5.pickle", "dates-2.pickle", "java-user.bin",
              "java-times.bin", "java-collections.bin", "marshal-hash.bin", "rails-7.1.bin", "igbinary.bin",
              "bson.bin", "nested.json", "php-base64-gzip.txt"})
            samples << readFile(KEYSCOPE_FIXTURES "/values/" + QString(file));
        for (int number = 1; number < knownCompressions; ++number)
            samples << must(compress(static_cast<Compression>(number), view(samples[4].repeated(3))));

        int understood = 0;
        for (int round = 0; round < 3'000; ++round) {
            Bytes bytes = samples[round % samples.size()];
            for (int count = m_random.bounded(3); count > 0 && !bytes.isEmpty(); --count)
                bytes.replace(m_random.bounded(bytes.size()), m_random.bounded(3), randomBytes(2));
            for (int format = -1; format < knownFormats; ++format) {
                const Decoded decoded = format < 0 ? decode(bytes) : read(bytes, static_cast<Format>(format));
                QVERIFY(format >= 0 || !decoded.failure);
                understood += decoded.tree && decoded.format != Format::Vector ? 1 : 0;
                if (decoded.isEditable)
                    QVERIFY2(must(encode(decoded, decoded.text)) == bytes, bytes.toHex().constData());
            }
        }
        QVERIFY(understood > 1'000);
    }

    void anyBytesSurviveEachCompression() {
        for (int round = 0; round < 140; ++round) {
            const auto compression = static_cast<Compression>(1 + round % (knownCompressions - 1));
            const Bytes bytes =
                round < 7 ? Bytes() : randomBytes(300).repeated(1 + m_random.bounded(round * 5));
            QCOMPARE(must(expand(compression, view(must(compress(compression, view(bytes)))))), bytes);
        }
    }
};

KEYSCOPE_TEST(CodecPropertiesTest)

} // namespace keyscope::test

#include "codec_properties_test.moc"
