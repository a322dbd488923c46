// The window's first moments, and a long stay.
#include "engine/base/home.h"
#include "engine/base/when_done.h"
#include "engine/features/analysis/analyzer.h"
#include "engine/features/cleanup/cleanup.h"
#include "engine/features/transfer/transfers.h"
#include "tests/bench/bench.h"
#include "tests/bench/raw_client.h"
#include "tests/support/redis_server.h"
#include "ui/shell/main_window.h"

#include <QJsonArray>
#include <QThread>

namespace keyscope::bench {
namespace {

constexpr int soakMinutes = 20;
constexpr qint64 soakKeys = 100'000;

class FirstPaint : public QObject {
public:
    bool seen = false;

protected:
    bool eventFilter(QObject* /*watched*/, QEvent* event) override {
        seen |= event->type() == QEvent::Paint;
        return false;
    }
};

/// 5,000 writes a second, and a restart in the middle of each minute.
void pester(test::RedisServer& server, const std::atomic<bool>& stop) {
    for (Millis life = 30s; !stop; life = 60s) {
        RawClient client(server.port());
        fillReferenceKeyspace(client, soakKeys);
        qint64 made = 0;
        for (const Instant end = Clock::now() + life; !stop && Clock::now() < end; QThread::msleep(20)) {
            Pipeline writes;
            while (writes.size() < 100)
                writes.emplace_back(
                    "SET", "otp:" + Bytes::number(QDateTime::currentMSecsSinceEpoch() * 100 + made++ % 100),
                    "v", "PX", 2'000);
            client.send(writes);
        }
        server.stop();
        server.start();
    }
}

void startSoakJob(ui::SourceView& view, int turn) {
    Source& source = view.source();
    if (turn % 3 == 0) {
        view.findChild<QAction*>("analyze")->trigger();
    } else if (turn % 3 == 1) {
        source.transfers().exportKeys({}, homeFolder() + "/keys.jsonl", FileFormat::JsonLines);
    } else {
        whenDone(
            source.cleanup().plan({.selection = {.prefixes = {"order:"}}, .description = "orders"}).result,
            &view, [&source](const Result<PlanPtr>& plan) {
                if (plan)
                    source.cleanup().run(*plan, {});
            });
    }
}

} // namespace

QJsonObject measureStart() {
    SettingsStore settings(homeFolder());
    ui::MainWindow window(settings, SavedConnection());
    FirstPaint paint;
    window.currentView()->installEventFilter(&paint);
    for (window.show(); !paint.seen;)
        QCoreApplication::processEvents(QEventLoop::WaitForMoreEvents);
    return {{"painted_at", QDateTime::currentMSecsSinceEpoch()}};
}

QJsonObject measureSoak(quint16 port) {
    SettingsStore settings(homeFolder());
    ui::MainWindow window(settings, {.address = test::loopback(port)});
    window.show();
    const QStringList tabs{"keysTab", "activityTab", "memoryTab", "serverTab", "trashTab"};
    QJsonArray memory;
    QEventLoop loop;
    QTimer timer;
    QObject::connect(&timer, &QTimer::timeout, [&, tick = 0]() mutable {
        ui::SourceView& view = *window.currentView();
        view.goTo(0, tabs[++tick % tabs.size()]);
        if (tick % 4 == 1)
            startSoakJob(view, tick / 4);
        if (tick % 12 == 0)
            memory << memoryOf("self", "VmRSS:");
        if (memory.size() == soakMinutes)
            loop.quit();
    });
    timer.start(5s);
    loop.exec();
    return {{"memory_mb", memory}};
}

void benchmarkStart() {
    printHeading("The window on its own");
    std::vector<double> times;
    for (int run = 0; run < 9; ++run) {
        const qint64 start = QDateTime::currentMSecsSinceEpoch();
        times.push_back(runWindow("start", 0)["painted_at"].toDouble() - double(start));
    }
    printFigure("From the program's start to its first paint", withUnit(median(times), "ms"), "median of 9");

    const QTemporaryDir home;
    QProcess program;
    program.setEnvironment(QProcess::systemEnvironment() << "KEYSCOPE_HOME=" + home.path());
    program.start(QCoreApplication::applicationDirPath() + "/keyscope", {});
    if (program.waitForFinished(5'000))
        throw std::runtime_error("keyscope has ended by itself");
    printFigure("Resident memory of keyscope after 5 s",
                withUnit(memoryOf(QString::number(program.processId()), "VmRSS:"), "MB"));
    program.kill();
    program.waitForFinished();
}

void benchmarkSoak() {
    printHeading("The window under writes, restarts and jobs");
    test::RedisServer server({"--notify-keyspace-events", "AE"});
    std::atomic<bool> stop = false;
    QJsonObject figures;
    const std::unique_ptr<QThread> watcher(QThread::create([&, port = server.port()] {
        figures = runWindow("soak", port);
        stop = true;
    }));
    watcher->start();
    pester(server, stop);
    watcher->wait();
    for (int minute = 0; const auto megabytes : figures["memory_mb"].toArray())
        printFigure(QString("Resident memory after minute %1").arg(++minute),
                    withUnit(megabytes.toDouble(), "MB"));
}

} // namespace keyscope::bench
