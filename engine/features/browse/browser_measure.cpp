// The part of Browser that measures keys and ranks them.

#include "engine/features/browse/browser.h"

namespace keyscope {

using Ranking = Measurement::Ranking;

const RowSource& Browser::rows() const {
    if (m_measurement && m_measurement->ranking() != Ranking::None)
        return *m_measurement;
    return m_state.tree;
}

void Browser::measure(Ranking ranking) {
    act([this, ranking] {
        const std::vector<RowId> targets = m_viewport.targets();
        const Bytes folder = targets.size() == 1 && targets.front().isFolder ? targets.front().name : Bytes();
        if (m_measuring || m_measurement)
            dropMeasurement();
        m_measuring = std::make_shared<Job>();
        m_state.scope().spawn(runMeasurement(m_measuring, folder, ranking));
    });
}

Task<> Browser::runMeasurement(JobPtr job, Bytes folder, Ranking ranking) {
    job->beginPhase(tr("Waiting to measure"), 0);
    while ((m_treeFilter.isBusy() || m_loader.outcome() == TreeLoader::Outcome::Scanning) &&
           !job->cancelled() && !m_state.scope().stopping())
        co_await m_state.scope().sleep(25ms);
    const auto measurement = co_await Measurement::take(&m_state, job, folder);
    if (job->cancelled())
        co_return;
    m_measuring.reset();
    m_state.changed();
    if (!measurement) {
        emit noticed(tr("Cannot measure. %1").arg(measurement.error().message));
        co_return;
    }
    m_measurement = *measurement;
    if (ranking != Ranking::None)
        co_await rank(m_measurement, ranking);
}

void Browser::setRanking(Ranking ranking) {
    act([this, ranking] {
        if (m_measurement && m_measurement->ranking() != ranking)
            m_state.scope().spawn(rank(m_measurement, ranking));
    });
}

Task<> Browser::rank(std::shared_ptr<Measurement> measurement, Ranking ranking) {
    measurement->setRanking(ranking);
    m_viewport.setRows(rows());
    if (const auto current = m_viewport.current(); current && ranking == Ranking::None) {
        expandTo(*current);
        m_viewport.revealCurrent();
        co_return;
    }
    while (measurement == m_measurement && !m_state.scope().stopping() &&
           !measurement->rankMore(Clock::now() + timeSlice)) {
        m_state.changed();
        co_await m_state.scope().sleep();
    }
    m_state.changed();
}

void Browser::clearMeasurement() {
    act([this] {
        const bool ranked = &rows() != &m_state.tree;
        const qint64 top = m_viewport.settle();
        dropMeasurement();
        ranked ? m_viewport.revealCurrent() : m_viewport.scrollTo(top);
    });
}

void Browser::dropMeasurement() {
    if (m_measuring)
        std::exchange(m_measuring, nullptr)->cancel();
    m_viewport.setRows(m_state.tree);
    m_measurement.reset();
}

} // namespace keyscope
