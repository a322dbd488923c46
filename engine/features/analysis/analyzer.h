#pragma once

#include "engine/client/admin/server_admin.h"
#include "engine/features/analysis/hot_keys.h"
#include "engine/features/analysis/request.h"
#include "engine/features/analysis/traffic.h"

namespace keyscope {

/// What takes the memory, and what takes the traffic. Its functions may be called from any thread.
class Analyzer : public QObject {
    Q_OBJECT

public:
    Analyzer(Connection& connection, ServerAdmin& admin, Address address);

    /// A pass that is cancelled gives what it has found, marked as not complete.
    Running<AnalysisPtr> analyze(AnalysisRequest request);
    /// See keyscope::sampleTraffic().
    Running<AnalysisPtr> addTraffic(AnalysisPtr analysis, Millis duration);
    /// Tracking where HOTKEYS is free, Frequency under an LFU policy, and else Monitor.
    QFuture<Result<HotKeys::Method>> hotKeyMethod();
    /// `duration` is that of a sample by MONITOR or HOTKEYS.
    Running<HotKeys> findHotKeys(HotKeys::Method method, int database, Pace pace, Millis duration);

signals:
    /// What the pass of this job has found so far.
    void progressed(const keyscope::JobPtr& job, const keyscope::AnalysisPtr& analysis);

private:
    Task<Result<AnalysisPtr>> runPass(JobPtr job, AnalysisRequest request);
    Task<Result<HotKeys::Method>> chooseMethod();
    Task<bool> countsFrequencies();

    Connection& m_connection;
    ServerAdmin& m_admin;
    Address m_address;
};

} // namespace keyscope
