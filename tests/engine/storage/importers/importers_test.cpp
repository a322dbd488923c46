#include "engine/storage/importers/imported_connection.h"
#include "tests/support/backend.h"
#include "tests/support/system_keychain.h"

#include <QDirIterator>

namespace keyscope::test {

class ImportersTest : public QObject {
    Q_OBJECT
private slots:
    void sentinelCredentialsGoToTheRightServer_data() {
        QTest::addColumn<QString>("product");
        QTest::addColumn<Bytes>("content");
        QTest::newRow("Insight")
            << "Redis Insight"
            << Bytes("[{'name':'shop','host':'s1','port':26379,'connectionType':'SENTINEL','password':'for "
                     "sentinel',"
                     "'sentinelMaster':{'name':'main','username':'app','password':'for data'}}]")
                   .replace('\'', '"');
        QTest::newRow("ARDM") << "Another Redis Desktop Manager"
                              << Bytes("{'connections':[{'name':'shop','host':'s1','port':'26379','auth':'"
                                       "for sentinel','username':'app',"
                                       "'sentinelOptions':{'masterName':'main','nodePassword':'for data'}}]}")
                                     .replace('\'', '"')
                                     .toBase64();
        QTest::newRow("Tiny") << "Tiny RDM" << readFile(KEYSCOPE_FIXTURES "/tiny-rdm-connections.zip");
        QTest::newRow("Zedis") << "Zedis"
                               << Bytes("{'name':'shop','host':'s1','port':26379,'server_type':2,'master_"
                                        "name':'main','username':'app',"
                                        "'password':'for data','sentinel_password':'for sentinel'}")
                                      .replace('\'', '"');
    }

    void sentinelCredentialsGoToTheRightServer() {
        QFETCH(QString, product);
        QFETCH(Bytes, content);
        const ConnectionFile file = must(parseConnectionFile(content));
        QCOMPARE(file.product, product);
        const Address& address = file.connections.at(0).saved.address;
        QCOMPARE(address.name, "shop");
        QCOMPARE(address.endpoint().text(), "s1:26379");
        QCOMPARE(address.sentinel, (SentinelOptions{.master = "main"}));
        QCOMPARE(address.secrets.value(sentinelSecret), "for sentinel");
        QCOMPARE(address.user + '/' + address.password, "app/for data");
    }

    void groupsTunnelsAndBadEntriesCarryOver() {
        const ConnectionFile file =
            must(parseConnectionFile(Bytes("[{'type':'group','name':'live','connections':[{'name':'a','host':"
                                           "'h','port':6380,'auth':'pw','ssl':true,"
                                           "'ssh_host':'gate','ssh_port':2222,'ssh_user':'me','ssh_private_"
                                           "key_path':'/k','namespace_separator':'/'}]},"
                                           "{'name':'b','host':'h','port':99999}]")
                                         .replace('\'', '"')));
        QCOMPARE(file.product, "RESP.app");
        const ImportedConnection& first = file.connections.at(0);
        QCOMPARE(first.saved.group, "live");
        QCOMPARE(first.saved.address.ssh.destination, "me@gate:2222");
        QVERIFY(first.saved.address.tls.enabled && first.saved.address.tls.verify && !first.problem);
        QCOMPARE(first.server.separator, "/");
        CONTAINS(file.connections.at(1).problem.value().message, "99999");
        CONTAINS(parseConnectionFile("ZEDIS1.abc").error().message, "passphrase");
        QVERIFY(!parseConnectionFile("[1, 2]"));
    }

    void secretsGoToTheKeychainAndNeverIntoFiles() {
        const SystemKeychain keychain;
        const RedisServer server({"--requirepass", "tr0ub4dor"});
        const QTemporaryDir home, elsewhere;
        writeFile(elsewhere.filePath("zedis.json"),
                  Bytes("[{'name':'shop','host':'127.0.0.1','port':" + Bytes::number(server.port()) +
                        ",'password':'tr0ub4dor','tag_color':'magenta'}]")
                      .replace('\'', '"'));
        for (const int imported : {1, 0})
            QCOMPARE(
                runCli(home.path(), {"connections", "import", elsewhere.filePath("zedis.json"), "--json"})
                    .lastObject()["imported"]
                    .toInt(),
                imported);
        QCOMPARE(runCli(home.path(), {"scan", "shop"}).exitCode, 0);
        QCOMPARE(runCli(home.path(), {"connections", "export", home.filePath("out.json")}).exitCode, 0);
        for (QDirIterator files(home.path(), QDir::Files, QDirIterator::Subdirectories); files.hasNext();)
            QVERIFY(!readFile(files.next()).contains("tr0ub4dor"));
        QVERIFY(must(readConnectionFile(home.filePath("out.json"))).connections.at(0).server.production);
    }

    void anEntryIsReadWhateverItsNeighboursAre() {
        const ConnectionFile file =
            must(parseConnectionFile(R"([{"host": "a", "connectionType": "STANDALONE"},
        {"host": "b", "ssl": true, "password": "p", "db": 2}, {"host": "c", "tls": true},
        {"host": "d", "connectionType": "CLUSTER", "ssl": "true"}])"));
        QStringList urls;
        for (const ImportedConnection& each : file.connections)
            urls << each.saved.address.url() + each.saved.address.password +
                        (each.saved.address.tls.verify ? "" : " unverified");
        QCOMPARE(urls.join(' '), "redis://a:6379 rediss://b:6379/2p rediss://c:6379 rediss://d:6379");
        const ConnectionFile odd =
            must(parseConnectionFile("[{\"url\": \"rediss://e:1/4\"}, {\"hostname\": \"f\"}]"));
        QCOMPARE(odd.connections[0].saved.address.url(), "rediss://e:1/4");
        QVERIFY(!odd.connections[0].problem && odd.connections[1].problem);
    }

    void namelessConnectionsLeaveTheSettingsReadable() {
        Settings settings;
        for (const char* url : {"redis://a", "redis://b", "redis://c"}) {
            ImportedConnection connection;
            connection.saved.id = SavedConnection::newId();
            connection.saved.address = must(parseAddress(url));
            QVERIFY(saveImported(settings, connection));
        }
        const Settings reread = must(settingsFromJson(settingsToJson(settings)));
        QCOMPARE(reread.connections.at(2).address.name, "Connection (3)");
    }

    void anExportOfVersion1Opens() {
        const ConnectionFile file = must(readConnectionFile(KEYSCOPE_FIXTURES "/connections-v1.json"));
        QCOMPARE(file.product, "Keyscope");
        QCOMPARE(file.connections.at(0).saved.address.sentinel.master, "main");
    }
};

KEYSCOPE_TEST(ImportersTest)

} // namespace keyscope::test

#include "importers_test.moc"
