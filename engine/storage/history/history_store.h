#pragma once

#include "engine/storage/history/history_file.h"
#include "engine/storage/settings/settings.h"

#include <QFuture>
#include <QThreadPool>

namespace keyscope {

/// A HistoryFile on a thread of its own. Its functions may be called from any thread, and do not wait.
class HistoryStore : public QObject {
    Q_OBJECT
public:
    HistoryStore(QString path, QObject* parent);
    /// Waits for what is still to be written.
    ~HistoryStore() override;

    /// While it does not record, what is added stays in memory.
    void configure(const HistorySettings& settings);
    void add(History additions);
    /// For a program that records nothing itself. It makes no file where there is none.
    void addIfKept(const HistoryEvent& event);
    QFuture<Result<History>> read(const HistoryQuery& query);
    QFuture<Status> erase();

signals:
    /// Why the history is not being stored, or what has happened to it. Empty once it works again.
    void problemChanged(const QString& problem);

private:
    // On its thread.
    /// Falls back on memory if the file cannot be opened.
    Result<HistoryFile*> file();
    void report(const QString& problem);

    template <typename Work>
    QFuture<std::invoke_result_t<Work>> request(Work work);

    const QString m_path;
    HistorySettings m_settings;
    std::unique_ptr<HistoryFile> m_file;
    /// Holds for as long as the file is open.
    QString m_notice;
    QString m_problem;
    Instant m_nextTidying;
    std::atomic<bool> m_wasUsed = false;
    QThreadPool m_thread;
};

} // namespace keyscope
