#include "engine/base/home.h"
#include "tests/bench/bench.h"
#include "tests/support/redis_server.h"
#include "ui/shell/main_window.h"

#include <QApplication>
#include <QKeyEvent>

#include <algorithm>
#include <ctime>

namespace keyscope::bench {
namespace {

/// The real window, with a timer whose lateness shows how long the GUI thread was unavailable.
class MeasuredWindow : public QObject {
public:
    MeasuredWindow() {
        m_window.show();
        pass(500ms);
        m_tick.setTimerType(Qt::PreciseTimer);
        connect(&m_tick, &QTimer::timeout, this,
                [this] { m_gaps.push_back(1000 * secondsSince(std::exchange(m_lastTick, Clock::now()))); });
    }

    QJsonObject load(quint16 port) {
        QJsonObject figures;
        const Instant start = Clock::now();
        watchStalls();
        ui::SourceView* embedded = m_window.currentView();
        m_window.connections().open({.address = test::loopback(port)});
        until([&] { return m_window.currentView() != embedded; });
        m_keys = m_window.currentView()->findChild<ui::KeysView*>();
        m_list = m_keys->findChild<ui::KeyListView*>();
        m_list->viewport()->installEventFilter(this);
        until([this] { return m_rowsPainted; });
        figures["first_rows_ms"] = 1000 * secondsSince(start);
        figures["stall_connect_ms"] = stall(1);

        watchStalls();
        until([this] { return !page().scan; });
        figures["tree_s"] = secondsSince(start);
        figures["stall_scan_ms"] = stall(1);
        if (page().freshness == Freshness::Partial)
            throw std::runtime_error(page().explanation.toStdString());
        return figures;
    }

    double openWidestFolder() {
        const qint64 rows = page().rowCount;
        const Instant start = Clock::now();
        browser().setExpanded("session:", true);
        until([&] { return page().rowCount > rows * 2; });
        return 1000 * secondsSince(start);
    }

    void use(QJsonObject& figures) {
        watchStalls();
        figures["open_ms"] = openWidestFolder();
        for (int step = 1; step <= 100; ++step) {
            const qint64 before = page().firstRow;
            if (step % 2 == 0)
                m_list->scrollBar()->triggerAction(QAbstractSlider::SliderPageStepAdd);
            else
                browser().scrollTo(page().rowCount / 102 * step);
            until([&] { return page().firstRow != before; });
            pass(16ms);
        }

        // One that matches a few names, one that matches most, and one with a capital letter.
        double slowest = 0;
        for (const char* text : {"r:4242:", "e", "Nothing"}) {
            const qint64 before = page().shownKeys;
            const Instant start = Clock::now();
            m_keys->findChild<QLineEdit*>("filterText")->setText(text);
            until([&] { return page().shownKeys != before && !page().filtering; });
            slowest = std::max(slowest, 1000 * secondsSince(start));
            pass(100ms);
        }
        figures["filter_ms"] = slowest;
        figures["stall_use_ms"] = stall(1);
        figures["peak_mb"] = memoryOf("self", "VmHWM:");
    }

    QJsonObject idle() {
        openWidestFolder();
        m_tick.stop();
        pass(2s);
        const std::clock_t before = std::clock();
        pass(20s);
        return {{"cpu_percent", 100.0 * double(std::clock() - before) / CLOCKS_PER_SEC / 20}};
    }

    /// Half the time with the tree in front, half with the feed.
    QJsonObject underEvents() {
        openWidestFolder();
        pass(10s);
        const double memoryAtStart = memoryOf("self", "VmRSS:");
        qint64 events = 0;
        connect(&m_window.currentView()->source().feed(), &Feed::arrived, this,
                [&events](const FeedBatch& batch) { events += batch.dropped + std::ssize(batch.entries); });
        watchStalls();
        pass(15s);
        m_window.currentView()->findChild<QAction*>("activityTab")->trigger();
        pass(15s);
        return {{"events_per_second", double(events) / 30},
                {"stall_p99_ms", stall(0.99)},
                {"stall_ms", stall(1)},
                {"memory_start_mb", memoryAtStart},
                {"memory_end_mb", memoryOf("self", "VmRSS:")}};
    }

protected:
    bool eventFilter(QObject* /*watched*/, QEvent* event) override {
        m_rowsPainted |= event->type() == QEvent::Paint && m_list->rows().rowCount() > 0;
        return false;
    }

private:
    const TreePage& page() const { return m_keys->page(); }
    Browser& browser() const { return m_window.currentView()->source().browser(); }

    static void until(const std::function<bool()>& condition) {
        for (const Instant end = Clock::now() + 10min; !condition();
             QCoreApplication::processEvents(QEventLoop::WaitForMoreEvents)) {
            if (Clock::now() > end)
                throw std::runtime_error("the window does not get there");
        }
    }

    static void pass(Millis time) {
        QEventLoop loop;
        QTimer::singleShot(time, Qt::PreciseTimer, &loop, &QEventLoop::quit);
        loop.exec();
    }

    void watchStalls() {
        m_gaps.clear();
        m_lastTick = Clock::now();
        m_tick.start(4ms);
    }

    /// The gap between ticks at this quantile. The timer's own 4 ms are included.
    double stall(double quantile) {
        m_gaps.push_back(1000 * secondsSince(m_lastTick));
        std::ranges::sort(m_gaps);
        return m_gaps[static_cast<size_t>(quantile * double(m_gaps.size() - 1))];
    }

    SettingsStore m_settings{homeFolder()};
    ui::MainWindow m_window{m_settings, SavedConnection()};
    ui::KeysView* m_keys = nullptr;
    ui::KeyListView* m_list = nullptr;
    bool m_rowsPainted = false;
    QTimer m_tick;
    Instant m_lastTick;
    std::vector<double> m_gaps;
};

} // namespace

QJsonObject measureWindow(const QString& scenario, quint16 port) {
    MeasuredWindow window;
    QJsonObject figures = window.load(port);
    if (scenario == "browse")
        window.use(figures);
    return scenario == "idle" ? window.idle() : scenario == "events" ? window.underEvents() : figures;
}

} // namespace keyscope::bench
