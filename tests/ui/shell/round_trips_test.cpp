#include "tests/support/relay.h"
#include "tests/ui/values/value_driver.h"

namespace keyscope::test {

/// How often the window and the command line wait for a far server.
class RoundTripsTest : public QObject {
    Q_OBJECT
    using Column = ui::KeyListModel::Column;

    /// Long, so that the program's own time hardly counts.
    static constexpr Millis roundTrip = 150ms;

    /// Other requests go on meanwhile, so a stall can only add to a count. The least of a few is the true
    /// one.
    static int leastOf(int wanted, const std::function<int(int attempt)>& count) {
        int least = count(0);
        for (int attempt = 1; attempt < 4 && least > wanted; ++attempt)
            least = std::min(least, count(attempt));
        return least;
    }

    static int countUntil(const Relay& relay, const std::function<void()>& act,
                          const std::function<bool()>& done) {
        const int before = relay.roundTrips();
        act();
        if (!waitUntil(done))
            throw std::runtime_error("it never came");
        return relay.roundTrips() - before;
    }

#define AT_MOST(count, wanted)                                                                               \
    do {                                                                                                     \
        const int least = leastOf(wanted, count);                                                            \
        QVERIFY2(least <= (wanted), qPrintable(QString::number(least)));                                     \
    } while (false)

private slots:
    void theFirstRowsComeAfterSix_data() { addKindRows({"AE", "KEA", "off"}); }
    void theFirstRowsComeAfterSix() {
        QFETCH(QString, kind);
        const RedisServer server({"--notify-keyspace-events", kind == "off" ? QString("") : kind});
        server("SET", "k", 1);
        const QTemporaryDir home;
        SettingsStore settings(home.path());
        const auto count = [&](int) {
            const Relay relay(server.port(), roundTrip);
            ui::MainWindow window(settings, SavedConnection{.address = loopback(relay.port())});
            return countUntil(
                relay, [&window] { window.show(); },
                [&window] {
                    const auto lists = window.findChildren<QTableView*>("keyList");
                    return std::ranges::any_of(
                        lists, [](const QTableView* list) { return list->model()->rowCount() > 0; });
                });
        };
        AT_MOST(count, 6);
    }

    void aValueComesAfterTwo_data() { addKindRows({"string", "hash", "list", "set", "zset", "stream"}); }
    void aValueComesAfterTwo() {
        QFETCH(QString, kind);
        ValueDriver ui(true);
        for (int i = 0; i < 4; ++i)
            ui.client().addValue(kind.toLatin1(), "k" + Bytes::number(i), 300);
        const Relay relay(ui.server().port(), roundTrip);
        ui.start(loopback(relay.port()));
        EVENTUALLY(!ui.cell("k3", Column::Type).isEmpty());
        const auto count = [&](int attempt) {
            const QString key = 'k' + QString::number(attempt);
            return countUntil(
                relay, [&] { ui.open(key); },
                [&] {
                    return kind == "string" ? !(ui.text("valueText") + ui.viewerText()).isEmpty()
                                            : !ui.column("valueTable", 0).isEmpty();
                });
        };
        AT_MOST(count, 2);
    }

    void aScrolledPageGetsItsFactsAfterOne() {
        WindowDriver ui(true);
        ui.client().addStrings("k", 1'000);
        const Relay relay(ui.server().port(), roundTrip);
        ui.start(loopback(relay.port()));
        EVENTUALLY(ui.text("statusSummary") == "1,000 keys" && !ui.cell("k0", Column::Size).isEmpty());
        const auto count = [&](int attempt) {
            const int first = 200 * (attempt + 1);
            return countUntil(
                relay, [&] { ui.window().currentView()->source().browser().scrollTo(first); },
                [&] { return !ui.cell('k' + QString::number(first + 9), Column::Size).isEmpty(); });
        };
        AT_MOST(count, 1);
    }

    void theCommandLineFindsAKeyAfterSix() {
        const RedisServer server;
        server("SET", "k", 1);
        const QTemporaryDir home;
        const auto count = [&](int) {
            const Relay relay(server.port(), roundTrip);
            const CliResult found =
                runCli(home.path(), {"scan", loopback(relay.port()).identity(), "--key", "k"});
            return found.out == "k\n" ? relay.roundTrips() : 99;
        };
        AT_MOST(count, 6);
    }

    void aDeletionInTheWindowStaysWithinEightLinks() {
        WindowDriver ui(true);
        ui.client().addStrings("k:", 8'000);
        const Relay relay(ui.server().port(), 12ms);
        ui.start(loopback(relay.port()));
        EVENTUALLY_EQUAL(ui.text("statusSummary"), "8,000 keys");
        Cleanup& cleanup = ui.window().currentView()->source().cleanup();
        const PlanPtr plan = must(await(cleanup.plan({.selection = {.prefixes = {""}}})));
        QCOMPARE(must(await(cleanup.run(plan, {}))).done, 8'000);
        QVERIFY2(relay.mostLinks() <= 8, qPrintable(QString::number(relay.mostLinks())));
    }
};

KEYSCOPE_TEST(RoundTripsTest)

} // namespace keyscope::test

#include "round_trips_test.moc"
