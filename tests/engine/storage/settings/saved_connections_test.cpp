#include "engine/storage/settings/keychain.h"
#include "engine/storage/settings/settings_store.h"
#include "tests/support/backend.h"
#include "tests/support/system_keychain.h"

#include <QDirIterator>

namespace keyscope::test {

class SavedConnectionsTest : public QObject {
    Q_OBJECT

    static void save(const QString& home, const SavedConnection& connection) {
        SettingsStore(home).update([&](Settings& settings) { settings.save(connection); });
    }

private slots:
    void aKeychainEntryOfVersion1Opens() {
        const QString entry = QString::fromUtf8(readFile(KEYSCOPE_FIXTURES "/keychain-v1.json"));
        QCOMPARE(must(secretsFromEntry(entry)), (Secrets{{passwordSecret, "p\xffss"}}));
    }

    void aSampleWithDecodersAndAProxyOpensWhole() {
        const Settings settings =
            must(settingsFromJson(readFile(KEYSCOPE_FIXTURES "/settings-v2-decoders.json")));
        const Address& address = settings.connectionNamed("cloud")->address;
        QCOMPARE(address.proxy.endpoint.text() + ' ' + address.proxy.user, "gateway.example:1080 ops");
        QCOMPARE(address.passwordCommand, "print-token --for redis");
        QCOMPARE(settings.fontSize, 15);
        QVERIFY(settings.decoders.at(0) == (DecoderRule{"order:*", "~/shop.proto", "shop.Order"}) &&
                settings.decoders.at(1).command == "xxd");
        QVERIFY(must(settingsFromJson(settingsToJson(settings))) == settings);
    }

    void theSampleOfFormatTwoOpensWhole() {
        const Bytes file = readFile(KEYSCOPE_FIXTURES "/settings-v2.json");
        const Settings settings = must(settingsFromJson(file));
        const SavedConnection& saved = *settings.connectionNamed("SHOP");
        QVERIFY(saved.group == "Production" && saved.colour == MarkColour::Red && !saved.usesKeychain);
        const Address& address = saved.address;
        QCOMPARE(address.url(),
                 "rediss://app@sentinel.example:26379/2?sentinel=main&ssh=ops%40bastion.example");
        QVERIFY(address.readOnly &&
                address.tls == (TlsOptions{true, false, "ca.pem", "me.pem", "me.key", "redis.example"}));
        QVERIFY(address.ssh ==
                (SshOptions{"ops@bastion.example", "~/.ssh/ops", "jump.example", "~/.ssh/work"}));
        QVERIFY(address.sentinel == (SentinelOptions{"main", {{"other.example", 26380}}, "watcher"}));
        QVERIFY(address.addressMap == (QList<AddressMapping>{{{"10.0.0.5", 6379}, {"localhost", 7001}}}));
        QCOMPARE(settings.scripts.value("count"), "return #KEYS\n");
        QCOMPARE(address.aliases.value("CONFIG"), "c0nf");
        QVERIFY(settings.of(address.identity()).production &&
                settings.paceOf(address.identity()) == Pace::Gentle);
        QVERIFY(must(settingsFromJson(settingsToJson(settings))) == settings);

        const QList<std::tuple<const char*, const char*, const char*>> faults{
            {"\"read_only\": true", "\"read_only\": 1", "read_only"},
            {"app@", "app:pw@", "url"},
            {"CONFIG=c0nf", "CONFIG", "aliases"},
            {"\"name\": \"local\"", "\"name\": \"Shop\"", "name"}};
        for (const auto& [sound, damaged, field] : faults)
            CONTAINS(settingsFromJson(Bytes(file).replace(sound, damaged)).error().message, field);
    }

    void theCommandLineTakesANameAndItsSecretsFromTheKeychain() {
        const RedisServer server(limitedUser("~* +@all"));
        server("SET", "k", 1);
        const QTemporaryDir home;
        SavedConnection saved{SavedConnection::newId(), server.address()};
        saved.address.name = "my shop";
        saved.address.user = "limited";
        saved.address.password = "secret";
        save(home.path(), saved);
        CONTAINS(runCli(home.path(), {"scan", "my shop"}).error, "Wrong user name or password");
        QCOMPARE(runCli(home.path(), {"scan", "no shop"}).exitCode, 2);

        const SystemKeychain keychain;
        const Secrets secrets{{passwordSecret, "secret"}, {"ssh:any", Bytes("\xff\0\\x41", 6)}};
        // A private key is more than one credential of Windows holds.
        const Secrets withKey{{sshKeySecret, Bytes("0123456789").repeated(700)}};
        must(await(writeSecrets(saved.id, withKey)));
        QCOMPARE(must(await(readSecrets(saved.id))), withKey);
        must(await(writeSecrets(saved.id, secrets)));
        QCOMPARE(must(await(readSecrets(saved.id))), secrets);
        const CliResult deleted = runCli(home.path(), {"delete", "my shop", "--key", "k", "--yes", "--json"});
        QCOMPARE(
            runCli(home.path(), {"trash", "restore", deleted.lastObject()["trash_id"].toString()}).exitCode,
            0);
        QCOMPARE(server("GET", "k").bytes, "1");
        for (QDirIterator files(home.path(), QDir::Files, QDirIterator::Subdirectories); files.hasNext();)
            QVERIFY2(!readFile(files.next()).contains("secret"), qUtf8Printable(files.filePath()));

        saved.address.readOnly = true;
        save(home.path(), saved);
        CONTAINS(runCli(home.path(), {"delete", "my shop", "--key", "k", "--yes", "--unlock"}).error,
                 "cannot be unlocked");
        must(await(writeSecrets(saved.id, {})));
        QVERIFY(must(await(readSecrets(saved.id))).isEmpty());
    }
};

KEYSCOPE_TEST(SavedConnectionsTest)

} // namespace keyscope::test

#include "saved_connections_test.moc"
