#include "engine/base/checksum.h"
#include "engine/formats/text/packing.h"
#include "tests/engine/features/transfer/moving.h"
#include <QDir>
#include <QRandomGenerator>
#include <QStringEncoder>
#include <QtEndian>

namespace keyscope::test {

namespace {

/// "name=value" for each key, as JSON has it without the quotes, and its TTL in hours.
QString contentsOf(const Client& client) {
    QStringList keys;
    for (const Bytes& key : client.keys()) {
        const Bytes type = client("TYPE", key).bytes;
        const Reply value = type == "string" ? client("GET", key)
                            : type == "hash" ? client("HGETALL", key)
                            : type == "list" ? client("LRANGE", key, 0, -1)
                            : type == "set"  ? client("SORT", key, "ALPHA")
                            : type == "zset" ? client("ZRANGE", key, 0, -1, "WITHSCORES")
                                             : client("XRANGE", key, "-", "+").at(0).at(1);
        QList<Bytes> words;
        for (const Reply& item : value.items)
            words << item.bytes;
        const qint64 ttl = client("TTL", key).integer;
        const Bytes hours =
            ttl > 1'000'000 ? "@" + Bytes::number(QDateTime::currentDateTimeUtc().addSecs(ttl).date().year())
                            : "+" + Bytes::number((ttl + 60) / 3600) + 'h';
        keys << key + '=' + (type == "string" ? value.bytes : type + '(' + words.join(' ') + ')') +
                    (ttl < 0 ? Bytes() : hours);
    }
    keys.sort();
    return keys.join(' ');
}

Bytes packed(const Bytes& plain, Packing packing) {
    const auto coder = StreamCoder::packer(packing);
    std::string output;
    for (ByteView rest = view(plain); !coder->isAtBoundary();)
        must(coder->step(rest, output, StreamCoder::Ending::Last));
    return toBytes(output);
}

template <typename Number>
Bytes littleEndian(Number number) {
    Bytes bytes(sizeof number, '\0');
    qToLittleEndian(number, bytes.data());
    return bytes;
}

struct FileCase {
    const char* name;
    /// With ` for each double quote.
    Bytes content;
    /// Empty if the file is refused.
    QString keys;
    /// Part of a note, or of the reason for a failure.
    QString said;
    ImportFile how;
};

std::vector<FileCase> tableCases() {
    using enum ColumnRole;
    return {
        {"pttl.csv", "Key;Value;TTL (ms)\r\na;1;7200000\r\nb;2;\r\n", "a=1+2h b=2", "milliseconds left"},
        {"expire.csv", "key,value,expire\na,1,7200\n", "a=1+2h", "seconds left"},
        {"moment.csv", "key,value,expiry\na,1,4110000000\nb,2,-1\n", "a=1@2100 b=2", "moment of expiry"},
        {"either.csv", "key,value,ttl\na,1,4110000000\n", "", "time left or the moment"},
        {"said.csv",
         "key,value,ttl\na,1,4110000000\n",
         "a=1@2100",
         "moment",
         {.roles = {{"ttl", ExpiresAt}}}},
        {"minutes.csv", "key,value,ttl_minutes\na,1,5\n", "", "“ttl_minutes” may hold"},
        {"mixed.csv", "key,value,ttl\na,1,4110000000\nb,1,5\n", "", "time left or the moment"},
        {"pandas.csv", ",key,value,ttl\n0,a,1,NaN\n1,b,2,0\n", "a=1", "TTL of 0"},
        {"stray.tsv", "key\tvalue\na\t`Hello\nb\tplain\nc\t5`\n", "", "look like rows"},
        {"mysql.csv", "key,value\na,`{\\`n\\`:1}`\n", "", "backslash"},
        {"joined.csv", "key,value\na,1\nvalue,key\n2,b\n", "", "another order"},
        {"extra.csv", "owner,key,value\neve,a,1\n", "a=1", "not imported: owner"},
        {"twice.csv", "key,value,value\na,1,2\n", "", "both taken"},
        {"fields.csv", "key,field,value\nh,a,1\ng,x,\nh,b,2\n", "g=hash(x ) h=hash(a 1 b 2)"},
        {"repeats.csv", "key,field,value\nh,a,1\nh,a,2\n", "h=hash(a 2)", "last one counts"},
        {"members.csv", "key,member,score\nz,b,2\ns,m,\nz,a,1\n", "s=set(m) z=zset(a 1 b 2)"},
        {"long.csv", "key,type,field,value\nl,list,1,y\nk,string,,v\nl,list,0,x\n", "k=v l=list(x y)"},
        {"spoiled.csv", "key,member,score\nz,a,1\ny,a,1\nz,b,many\n", "y=zset(a 1)", "Line 4"},
        {"zedis.csv",
         "key,type,ttl_ms,value,truncated\r\na,string,3600000, x,\r\nq,list,,`[``cut``]`,true\r\n"
         "s,stream,,`[{``id``:``5-1``,``fields``:{``f``:``v``}}]`,\r\n",
         "a= x+1h s=stream(f v)", "truncated"},
        {"literal.csv", "key,value\ndir,D:\\out\\x86\n", "dir=D:\\out\\x86", "four characters"},
        {"escapes.csv", "key,value\na,\\x41\n", "a=A", "", {.hasEscapes = ImportFile::Answer::Yes}},
        {"own.csv", "key,type,bytes,ttl,expires_at,value,note\na,string,,,,\\x3d1,\n", "a==1"},
        {"quotes.tsv", "key\tvalue\na\t`Heat` is long\nb\t`x, ``y```\n", "a=\"Heat\" is long b=x, \"y\""},
        {"total.csv", "key,value\na,1.5\nb,2\nSum,3.5\n", "a=1.5 b=2", "sums the others"},
        {"named.csv", "key,value\ntotal,1\nb,2\nsum,9\n", "b=2 sum=9 total=1"},
        {"bare.txt", "u:1;ann\nu:2;bob, jr.\n", "u:1=ann u:2=bob, jr.", "no header"},
        {"german.csv", "Schlüssel;Wert\nu:1;ann\n", "", "which column is which"},
        {"chosen.csv", "Schlüssel;Wert\nu:1;ann\n", "u:1=ann", "", {.roles = {{"1", Key}, {"wert", Value}}}},
    };
}

std::vector<FileCase> jsonCases() {
    return {
        {"array.json",
         "[\n {\n  `key`: `a`,\n  `value`: `]`\n },\n {`key`: `b`, `value`: 2, `ttl`: 3600.0}\n]",
         "a=] b=2+1h"},
        {"line.json", "[{`key`:`a`,`value`:1,`ttl`:-1.0},{`key`:`b`,`value`:2}]", "a=1 b=2"},
        {"cut.json", "[{`key`:`a`,`value`:1},{`key`:`b`,`va", "", "cut short"},
        {"map.json", "{`a`:`x`,`n`:7,`h`:{`f`:`1`},`l`:[`p`,`q`]}", "a=x h=hash(f 1) l=list(p q) n=7",
         "sorted set may be meant"},
        {"nested.json", "{`u`:{`n`:1.50,`s`:`2`,`a`:[null,true]}}",
         "u={\"n\":1.50,\"s\":\"2\",\"a\":[null,true]}", "stored as a string"},
        {"wrapped.json", "{`count`:1,`keys`:[{`key`:`a`,`value`:1}]}", "", "inside the member"},
        {"delete.txt", "DEL old\nSET a 1\n", "a=1", "apart from the server"},
        {"typed.json", "{`s`:{`type`:`set`,`ttl`:3600,`value`:[`m`]}}", "s=set(m)+1h"},
        {"databases.json", "[{`a`:`1`},{`a`:`2`,`b`:`3`}]", "", "may be databases"},
        {"second.json", "[{`a`:`1`},{`a`:`2`,`b`:`3`}]", "a=2 b=3", "", {.database = 1}},
        {"unknown.json", "[{`id`:`a`,`text`:`1`},{`id`:`b`,`text`:`2`}]", "", "no member “key”"},
        {"zedis.json",
         "[{`key`:`z`,`type`:`zset`,`ttl_ms`:null,`value`:[{`member`:`m`,`score`:2.5}]},"
         "{`key`:`q`,`type`:`list`,`ttl_ms`:null,`value`:[`x`],`truncated`:true}]",
         "z=zset(m 2.5)", "truncated"},
        {"riot.json",
         "[{`key`:`a`,`event`:`scan`,`type`:`STRING`,`ttl`:4110000000000,`value`:`1`},"
         "{`key`:`s`,`type`:`stream`,`ttl`:0,`value`:[{`stream`:`s`,`id`:`1-1`,`body`:{`f`:`v`}}]}]",
         "a=1@2100 s=stream(f v)", "not imported: event"},
        {"hdt.json",
         "[\n{`db`:0,`key`:`s`,`expiration`:`2100-03-01T02:00:00+02:00`,`type`:`set`,`members`:[`m`]},\n"
         "{`db`:0,`key`:`h`,`type`:`hash`,`hash`:{`f`:`\xEF\xBF\xBD`},`expire`:{`f`:0}}\n]",
         "h=hash(f \uFFFD) s=set(m)@2100", "U+FFFD"},
        {"idle.txt", "PING\nSET a 1\nGET a\n", "a=1", "passed over: GET, PING"},
    };
}

} // namespace

/// Files that other tools and people have written.
class ForeignFilesTest : public QObject {
    Q_OBJECT

private slots:
    void eachFileGivesItsKeysOrSaysWhyNot() {
        const Backend backend(QStringList{});
        for (const auto& cases : {tableCases(), jsonCases()}) {
            for (const FileCase& each : cases) {
                const Bytes plain = Bytes(each.content).replace('`', '"');
                const Bytes wide = QStringEncoder(QStringEncoder::Utf16LE,
                                                  QStringEncoder::Flag::WriteBom)(QString::fromUtf8(plain));
                for (const Bytes& content : {plain, wide, packed("\xEF\xBB\xBF" + plain, Packing::Gzip),
                                             packed(plain, Packing::Zstd)}) {
                    backend.client()("FLUSHALL");
                    const auto report = importText(backend, each.name, content, each.how);
                    const QString said =
                        report ? report->notes.join('\n') + reasonsOf(*report) : report.error().message;
                    QCOMPARE(each.name + (": " + contentsOf(backend.client())),
                             each.name + (": " + each.keys));
                    CONTAINS(each.name + said, each.said);
                }
            }
        }
    }

    void rowsGoToTheirDatabases() {
        const Backend backend(QStringList{});
        const Client third(backend.source(), 3);
        QCOMPARE(must(importText(backend, "a.csv", "db,key,value\n3,b,2\n0,a,1\nx,c,3\n")).failed, 1);
        QCOMPARE(contentsOf(backend.client()) + ' ' + contentsOf(third), "a=1 b=2");
        const Bytes line =
            "{\"db\":3,\"key\":\"z\",\"ttl\":-1,\"type\":\"zset\",\"value\":[[\"m\",1]],\"size\":2}";
        QCOMPARE(must(importText(backend, "b.json", line)).databases, QList{3});
        QVERIFY(third.has("z"));
    }

    void aBundleOfZedisIsCheckedBeforeAnyWrite() {
        const Backend backend(QStringList{});
        const auto counted = [](const Bytes& bytes) { return littleEndian(quint32(bytes.size())) + bytes; };
        backend.client()("RPUSH", "l", "x");
        Bytes bundle = "ZDIS" + littleEndian(quint32(1)) + counted("{}") + counted("l") +
                       littleEndian(qint64(7'200'000)) + '\2' + counted(backend.client()("DUMP", "l").bytes);
        bundle += "ZEND" + littleEndian(crc32Of(view(bundle)));
        backend.client()("FLUSHALL");
        QVERIFY(!importText(backend, "cut.zdis", bundle.chopped(3)));
        CONTAINS(importText(backend, "changed.zdis", Bytes(bundle).replace("{}", "[]")).error().message,
                 "checksum");
        QCOMPARE(backend.client().size(), 0);
        must(importText(backend, "whole.zdis", bundle));
        QCOMPARE(contentsOf(backend.client()), "l=list(x)+2h");
    }

    void exportsAreCompressedByTheirName() {
        const Backend from(QStringList{}), to(QStringList{});
        from.client().addEveryType("", 700);
        for (const char* name : {"k.rdb.gz", "k.rdb.zst", "k.jsonl.gz", "k.resp.zst"}) {
            const QString path = exportAll(from, name);
            QCOMPARE(packingOfContent(view(readFile(path))), packingOfName(path));
            to.client()("FLUSHALL");
            QVERIFY(importFrom(to, path).isComplete());
            QCOMPARE(to.client().snapshot(), from.client().snapshot());
            const auto cut = importText(to, name, readFile(path).chopped(3));
            QVERIFY(!cut || !cut->isComplete());
        }
    }

    void aFileThatExpandsTooFarIsRefused() {
        const Backend backend(QStringList{});
        const Bytes bomb = packed(Bytes(16 << 20, '*'), Packing::Zstd).repeated(17);
        CONTAINS(importText(backend, "bomb.resp.zst", bomb).error().message, "limit of 256 MB");
    }

    void shardsAreOneKeyspace() {
        const Backend from(QStringList{}), to(QStringList{});
        const QString folder = from.home() + "/cluster";
        QList<Bytes> images;
        for (const char* node : {"7000", "7001"}) {
            from.client()("FLUSHALL");
            from.client().addStrings(Bytes(node) + ':', images.isEmpty() ? 1 : 3);
            images << readFile(exportAll(from, "one.rdb"));
            QVERIFY(QDir().mkpath(folder + '/' + node));
            writeFile(folder + '/' + node + "/dump.rdb", images.back());
        }
        const QString joined = from.home() + "/joined.rdb";
        writeFile(joined, images.join());
        for (const QString& path : {folder, joined}) {
            to.client()("FLUSHALL");
            QCOMPARE(importFrom(to, path).done, 4);
            QCOMPARE(runCli(from.home(), {"scan", path}).lines().size(), 4);
            const QJsonObject analysis = runCli(from.home(), {"analyze", path, "--json"}).lastObject();
            QCOMPARE(analysis["keys"].toInt(), 4);
            QCOMPARE(analysis["nodes"].toVariant().toList().size(), 2);
        }
        writeFile(folder + "/7001/dump.old", images[0]);
        CONTAINS(runCli(from.home(), {"scan", folder}).error, "may be one of the shards");
        writeFile(folder + "/7000/dump.rdb", "");
        CONTAINS(runCli(from.home(), {"analyze", folder}).error, "is empty");
        CONTAINS(importText(to, "replica.rdb", images[0] + images[0]).error().message,
                 "more than one RDB image");
        CONTAINS(importText(to, "trailing.rdb", images[0] + "leftover").error().message,
                 "follow the RDB image");
    }

    void anyLayoutOfJsonGivesTheSameKeys() {
        const Backend backend(QStringList{});
        QRandomGenerator random(22);
        const auto pick = [&random](const QList<Bytes>& choices) {
            return choices[random.bounded(int(choices.size()))];
        };
        const auto gap = [&pick] { return pick({"", " ", "\n", "\r\n\t"}); };
        for (int round = 0; round < 40; ++round) {
            QList<Bytes> items;
            QStringList expected;
            for (int i = 0; i < 4; ++i) {
                const Bytes name = 'k' + Bytes::number(i),
                            value = pick({"}", "],[", "\\\"", "\\\\", "{\\\"key\\\":1}"});
                expected << name + '=' + Bytes(value).replace("\\\"", "\"").replace("\\\\", "\\");
                items << (round % 2 == 0 ? '"' + name + '"' + gap() + ':' + gap() + '"' + value + '"'
                                         : '{' + gap() + "\"key\":\"" + name + "\"," + gap() +
                                               "\"value\":\"" + value + '"' + gap() + '}');
            }
            const Bytes body = gap() + items.join(gap() + ',' + gap()) + gap();
            backend.client()("FLUSHALL");
            must(importText(backend, "keys.json",
                            gap() + (round % 2 == 0 ? '{' + body + '}' : '[' + body + ']')));
            QCOMPARE(contentsOf(backend.client()), expected.join(' '));
        }
    }
};
KEYSCOPE_TEST(ForeignFilesTest)

} // namespace keyscope::test

#include "foreign_files_test.moc"
