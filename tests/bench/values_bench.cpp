#include "engine/base/home.h"
#include "engine/base/units.h"
#include "tests/bench/bench.h"
#include "tests/bench/raw_client.h"
#include "tests/support/redis_server.h"
#include "ui/shell/main_window.h"

#include <QScrollBar>

#include <algorithm>

namespace keyscope::bench {
namespace {

/// The real window on a server with the keys "large" and "small".
class ValueWindow : public QObject {
public:
    explicit ValueWindow(quint16 port)
        : m_window(m_settings, SavedConnection{.address = test::loopback(port)}) {
        m_window.show();
        m_tick.setTimerType(Qt::PreciseTimer);
        connect(&m_tick, &QTimer::timeout, this, [this] {
            m_longestStall =
                std::max(m_longestStall, 1000 * secondsSince(std::exchange(m_lastTick, Clock::now())));
        });
        m_tick.start(4ms);
        until([this] { return m_window.findChild<ui::KeysView*>() && keys().page().rowCount == 2; });
    }

    QJsonObject measure() {
        std::vector<double> openings;
        for (int run = 0; run < 5; ++run) {
            open("small");
            pass(200ms);
            if (run == 0) // the first value on screen also pays for fonts and styles
                m_longestStall = 0;
            openings.push_back(open("large"));
            pass(100ms);
        }
        if (auto* table = visible<QTableView>("valueTable"); table && table->model()->rowCount() == 1) {
            table->selectRow(0);
            until([this] { return visible<ui::ByteViewer>("elementViewer"); });
        }
        scroll();
        if (auto* loadWhole = visible<QToolButton>("loadWhole")) {
            loadWhole->click();
            until([this] { return visible<QComboBox>("valueCompression"); });
            scroll();
        }
        return {{"first_page_ms", median(openings)},
                {"slowest_ms", std::ranges::max(openings)},
                {"stall_ms", m_longestStall},
                {"peak_mb", memoryOf("self", "VmHWM:")}};
    }

private:
    ui::KeysView& keys() const { return *m_window.currentView()->findChild<ui::KeysView*>(); }

    template <typename Widget>
    Widget* visible(const char* name) const {
        auto* widget = keys().findChild<Widget*>(name);
        return widget && widget->isVisible() ? widget : nullptr;
    }

    QAbstractScrollArea* content() const {
        if (auto* viewer = visible<ui::ByteViewer>("elementViewer"))
            return viewer;
        if (auto* table = visible<QTableView>("valueTable"))
            return table->model()->rowCount() > 0 ? table : nullptr;
        if (auto* text = visible<QPlainTextEdit>("valueText"))
            return text->document()->isEmpty() ? nullptr : text;
        return visible<ui::ByteViewer>("valueViewer");
    }

    /// Milliseconds from selecting the key until its value has been painted.
    double open(const char* name) {
        const Instant start = Clock::now();
        m_window.currentView()->source().browser().select({name}, SelectMode::Replace);
        until([&] {
            return visible<QLabel>("keyName") && visible<QLabel>("keyName")->text() == name && content();
        });
        content()->viewport()->repaint();
        return 1000 * secondsSince(start);
    }

    void scroll() {
        QScrollBar* bar = content()->verticalScrollBar();
        for (int step = 1; step <= 100; ++step) {
            if (step % 4 == 0)
                bar->setValue(qobject_cast<QTableView*>(content()) ? bar->maximum()
                                                                   : bar->maximum() / 100 * step);
            else
                bar->triggerAction(QScrollBar::SliderPageStepAdd);
            pass(16ms);
        }
    }

    static void until(const std::function<bool()>& condition) {
        for (const Instant end = Clock::now() + 1min; !condition();
             QCoreApplication::processEvents(QEventLoop::WaitForMoreEvents)) {
            if (Clock::now() > end)
                throw std::runtime_error("the value does not appear");
        }
    }

    static void pass(Millis time) {
        until([end = Clock::now() + time] { return Clock::now() >= end; });
    }

    SettingsStore m_settings{homeFolder()};
    ui::MainWindow m_window;
    QTimer m_tick;
    Instant m_lastTick = Clock::now();
    double m_longestStall = 0;
};

void fillCollection(RawClient& client, const Bytes& add) {
    for (qint64 first = 1; first <= 5'000'000; first += 10'000) {
        Pipeline commands;
        for (qint64 number = first; number < first + 10'000; ++number) {
            if (commands.empty() || add == "XADD")
                commands.emplace_back(std::vector<Bytes>{add, "large"});
            if (add == "XADD" || add == "ZADD")
                commands.back().add(number);
            commands.back().add("element:" + Bytes::number(number));
            if (add == "XADD" || add == "HSET")
                commands.back().add(number);
        }
        client.send(commands);
    }
}

Bytes jsonLine(qsizetype size) {
    Bytes line = "[";
    for (int id = 0; line.size() < size; ++id)
        line += R"({"id":)" + Bytes::number(id) +
                R"(,"name":"customer été","tags":["new","paid"],"total":19.90},)";
    return line.chopped(1) + ']';
}

struct LargeValue {
    QString what;
    std::function<void(RawClient&)> fill;
    QStringList wholeRead;
};

} // namespace

QJsonObject measureValue(quint16 port) {
    return ValueWindow(port).measure();
}

void benchmarkValues() {
    const auto collection = [](const char* add) {
        return [add](RawClient& client) { fillCollection(client, add); };
    };
    const std::vector<LargeValue> values{
        {"Hash, 5M fields", collection("HSET"), {"HGETALL", "large"}},
        {"List, 5M elements", collection("RPUSH"), {"LRANGE", "large", "0", "-1"}},
        {"Set, 5M members", collection("SADD"), {"SMEMBERS", "large"}},
        {"Sorted set, 5M members", collection("ZADD"), {"ZRANGE", "large", "0", "-1", "WITHSCORES"}},
        {"Stream, 5M entries", collection("XADD"), {"XRANGE", "large", "-", "+"}},
        {"String, 200 MB",
         [](RawClient& client) { client("SET", "large", jsonLine(200 << 20)); },
         {"GET", "large"}},
        {"One 12 MB line of JSON, then loaded whole",
         [](RawClient& client) { client("SET", "large", jsonLine(12 << 20)); },
         {"GET", "large"}},
        {"The same line as a hash's field",
         [](RawClient& client) { client("HSET", "large", "f", jsonLine(12 << 20)); },
         {"HGETALL", "large"}},
        {"The most JSON that the editor takes",
         [](RawClient& client) { client("SET", "large", jsonLine(72 << 10)); },
         {"GET", "large"}}};
    printHeading("Large values: first page (aim: 200 ms), median of 5");
    for (const auto& [what, fill, wholeRead] : values) {
        const test::RedisServer server;
        const QString port = QString::number(server.port());
        RawClient client(server.port());
        client("SET", "small", "text");
        fill(client);
        const auto sent = [&client] {
            return parseInfo(client("INFO", "stats").bytes)["total_net_output_bytes"].toLongLong();
        };
        const qint64 sentBefore = sent();
        const QJsonObject figures = runWindow("values", server.port());
        const qint64 fetched = sent() - sentBefore;
        const double whole =
            1000 * runProgram("redis-cli", QStringList{"-p", port} + wholeRead, {}, false).seconds;
        const double first = figures["first_page_ms"].toDouble();
        printFigure(what, withUnit(first, "ms"),
                    QString("slowest %1; redis-cli reads it whole in %2 (%3)")
                        .arg(withUnit(figures["slowest_ms"].toDouble(), "ms"), withUnit(whole, "ms"),
                             withUnit(whole / first, "x")));
        printFigure("  longest GUI stall, opening and scrolling",
                    withUnit(figures["stall_ms"].toDouble(), "ms"),
                    QString("fetched %1, peak memory %2")
                        .arg(formatSize(fetched), withUnit(figures["peak_mb"].toDouble(), "MB")));
    }
}

} // namespace keyscope::bench
