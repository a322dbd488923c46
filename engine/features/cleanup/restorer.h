#pragma once

#include "engine/features/cleanup/undo_plan.h"
#include "engine/keyspace/key_writer.h"
#include "engine/keyspace/report.h"
#include "engine/keyspace/undo_options.h"
#include "engine/storage/trash/trash.h"

namespace keyscope {

/// The name that OnConflict::Rename gives.
Bytes restoredName(ByteView name, const QString& trashId, bool inSlot = false);

/// Reads the chosen copies from the trash, and hands them to the writer.
class Restorer {
public:
    Restorer(JobLink::Setup setup, Trash& trash, const UndoPlan& plan, const UndoOptions& options,
             Report& report, KeyObserver observer)
        : m_setup(std::move(setup)), m_trash(trash), m_plan(plan), m_options(options), m_report(report),
          m_observer(std::move(observer)) {}

    Task<Status> run();

private:
    /// A copy on its way back.
    struct Item {
        size_t index = 0;
        bool renamed = false;
    };

    KeyWriter::Options writerOptions();
    /// Where it matters, looks at which names are in use. Leaves only the items that have a value to be
    /// written.
    Task<Status> decide(const JobLink* link, Pacer* pacer, std::vector<Item>* items);
    /// Whether a key that expires at this moment, or never for 0, still has what the operation gave it.
    bool hasGivenExpiry(size_t index, qint64 moment) const;
    Task<Status> restoreExpiries(const JobLink* link, std::vector<size_t> indexes);
    Task<Status> write(KeyWriter* writer, std::vector<Item> items);
    void noteWritten(const KeyRecord& key, KeyOutcome outcome);
    void count(size_t index, const KeyOutcome& outcome);

    JobLink::Setup m_setup;
    Trash& m_trash;
    const UndoPlan& m_plan;
    const TrashContents& m_contents = *m_plan.contents;
    const UndoOptions& m_options;
    Report& m_report;
    KeyObserver m_observer;
    CopyReader m_reader;
    Capabilities m_capabilities;
    ServerClock m_clock;
    qint64 m_replaced = 0;
};

} // namespace keyscope
