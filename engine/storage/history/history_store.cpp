#include "engine/storage/history/history_store.h"

#include "engine/base/off_thread.h"

#include <QFile>

namespace keyscope {

HistoryStore::HistoryStore(QString path, QObject* parent) : QObject(parent), m_path(std::move(path)) {
    m_thread.setMaxThreadCount(1);
    m_thread.setExpiryTimeout(-1); // a database connection belongs to one thread
}

HistoryStore::~HistoryStore() {
    if (m_wasUsed)
        m_thread.start([this] {
            if (m_file && m_nextTidying != Instant()) // so that the coarser samples have the last seconds too
                std::ignore = m_file->tidy(QDateTime::currentSecsSinceEpoch(), m_settings.bytes);
            m_file.reset();
        });
    m_thread.waitForDone();
}

template <typename Work>
QFuture<std::invoke_result_t<Work>> HistoryStore::request(Work work) {
    m_wasUsed = true;
    return inBackground(std::move(work), &m_thread);
}

Result<HistoryFile*> HistoryStore::file() {
    if (m_file)
        return m_file.get();
    auto opened = HistoryFile::open(m_settings.records ? m_path : QString(), HistoryFile::Access::Write);
    if (!opened || !(*opened)->notice.isEmpty())
        m_notice = opened ? (*opened)->notice : opened.error().message;
    if (!opened)
        opened = HistoryFile::open({}, HistoryFile::Access::Write);
    if (!opened)
        return opened.error();
    m_file = std::move(*opened);
    return m_file.get();
}

void HistoryStore::report(const QString& problem) {
    if (std::exchange(m_problem, problem) != problem)
        emit problemChanged(problem);
}

void HistoryStore::configure(const HistorySettings& settings) {
    request([this, settings] {
        if (std::exchange(m_settings, settings).records != settings.records)
            m_file.reset();
        return Done{};
    });
}

void HistoryStore::add(History additions) {
    request([this, additions = std::move(additions)] {
        const auto opened = file();
        Status status = opened ? (*opened)->add(additions) : opened.error();
        if (opened && Clock::now() >= m_nextTidying) {
            m_nextTidying = Clock::now() + 10s;
            keepFirstError(status, (*opened)->tidy(QDateTime::currentSecsSinceEpoch(), m_settings.bytes));
        }
        report(status ? m_notice : status.error().message);
        if (opened && (*opened)->isDamaged()) {
            m_file.reset();
            m_notice = HistoryFile::setAside(m_path);
        }
        return Done{};
    });
}

void HistoryStore::addIfKept(const HistoryEvent& event) {
    request([this, event] {
        if (const auto opened = m_settings.records && QFile::exists(m_path) ? file() : nullptr;
            opened && *opened)
            std::ignore = (*opened)->add({.events = {event}}); // the work itself has its own report
        return Done{};
    });
}

QFuture<Result<History>> HistoryStore::read(const HistoryQuery& query) {
    return request([this, query]() -> Result<History> {
        const auto opened = file();
        return opened ? (*opened)->read(query) : opened.error();
    });
}

QFuture<Status> HistoryStore::erase() {
    return request([this]() -> Status {
        Status status = m_file ? m_file->erase() : Done{};
        // The file is not the one that is open while recording is off.
        if (QFile::exists(m_path)) {
            const auto kept = HistoryFile::open(m_path, HistoryFile::Access::Write);
            keepFirstError(status, kept ? (*kept)->erase() : kept.error());
        }
        m_notice.clear();
        return status;
    });
}

} // namespace keyscope
