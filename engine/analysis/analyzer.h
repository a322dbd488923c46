#pragma once

#include "engine/analysis/hot_keys.h"
#include "engine/analysis/request.h"
#include "engine/server/server_admin.h"

namespace keyscope {

/// What takes the memory, and what takes the traffic. Its functions may be called from any thread.
class Analyzer : public QObject {
    Q_OBJECT

public:
    Analyzer(Connection& connection, ServerAdmin& admin, Address address);

    /// A pass that is cancelled gives what it has found, marked as not complete.
    Running<AnalysisPtr> analyze(AnalysisRequest request);
    /// Frequency under an LFU policy, else Monitor.
    QFuture<Result<HotKeys::Method>> hotKeyMethod();
    /// `duration` is that of a MONITOR sample.
    Running<HotKeys> findHotKeys(HotKeys::Method method, int database, Pace pace, Millis duration);

signals:
    /// What the pass of this job has found so far.
    void progressed(const keyscope::JobPtr& job, const keyscope::AnalysisPtr& analysis);

private:
    Task<Result<AnalysisPtr>> runPass(JobPtr job, AnalysisRequest request);
    Task<Result<HotKeys::Method>> chooseMethod();

    Connection& m_connection;
    ServerAdmin& m_admin;
    Address m_address;
};

} // namespace keyscope
