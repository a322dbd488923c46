#include "engine/features/analysis/analyzer.h"

#include "engine/base/event_log.h"
#include "engine/base/off_thread.h"
#include "engine/features/analysis/file_pass.h"
#include "engine/features/analysis/live_pass.h"

#include <QMetaMethod>

namespace keyscope {

Analyzer::Analyzer(Connection& connection, ServerAdmin& admin, Address address)
    : QObject(&connection.scope()), m_connection(connection), m_admin(admin), m_address(std::move(address)) {}

Running<AnalysisPtr> Analyzer::analyze(AnalysisRequest request) {
    return startJob<AnalysisPtr>(
        m_connection.scope(), [this, request = std::move(request)](const JobPtr& job) {
            logEvent("An analysis began");
            return announced(&m_connection.scope(), tr("Memory analysis"), runPass(job, request));
        });
}

Running<AnalysisPtr> Analyzer::addTraffic(AnalysisPtr analysis, Millis duration) {
    return startJob<AnalysisPtr>(m_connection.scope(),
                                 [this, analysis = std::move(analysis), duration](const JobPtr& job) {
                                     return sampleTraffic(&m_connection, job, analysis, duration);
                                 });
}

QFuture<Result<HotKeys::Method>> Analyzer::hotKeyMethod() {
    return m_connection.scope().request([this] { return chooseMethod(); });
}

Running<HotKeys> Analyzer::findHotKeys(HotKeys::Method method, int database, Pace pace, Millis duration) {
    return startJob<HotKeys>(m_connection.scope(), [=, this](const JobPtr& job) {
        if (method == HotKeys::Method::Tracking)
            return rankByTracking(&m_connection, job, database, duration);
        return method == HotKeys::Method::Frequency ? rankByFrequency({&m_connection, database, job, pace})
                                                    : rankByMonitor(&m_connection, job, duration);
    });
}

Task<Result<HotKeys::Method>> Analyzer::chooseMethod() {
    const bool countsFrequency = co_await countsFrequencies();
    const bool tracks = co_await canTrackHotKeys(&m_connection);
    if (tracks)
        co_return HotKeys::Method::Tracking;
    co_return countsFrequency ? HotKeys::Method::Frequency : HotKeys::Method::Monitor;
}

Task<bool> Analyzer::countsFrequencies() {
    const auto sample = co_await m_admin.takeSample();
    const auto usesLfu = [](const NodeSample& node) {
        return node.problem || node.fields.value("maxmemory_policy").endsWith("lfu");
    };
    co_return sample&& std::ranges::all_of(sample->nodes, usesLfu);
}

Task<Result<AnalysisPtr>> Analyzer::runPass(JobPtr job, AnalysisRequest request) {
    AnalysisObserver observer;
    if (isSignalConnected(QMetaMethod::fromSignal(&Analyzer::progressed)))
        observer = [this, job](const AnalysisPtr& analysis) { emit progressed(job, analysis); };

    if (m_address.kind == Address::Kind::File) {
        const QObject closing;
        connect(&m_connection.scope(), &TaskScope::stopRequested, &closing, [job] { job->cancel(); });
        const auto read = [&] { return analyzeRdbFile(m_address, request, *job, observer); };
        auto streamed = co_await offThread(this, read);
        if (streamed)
            co_return std::move(*streamed);
    }
    const bool countsFrequency = co_await countsFrequencies();
    auto analysis = co_await analyzeKeyspace(&m_connection, job, request, m_address.identity(),
                                             countsFrequency, observer);
    co_return analysis;
}

} // namespace keyscope
