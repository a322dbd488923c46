#pragma once

#include "engine/base/seen_names.h"
#include "engine/features/cleanup/copier.h"
#include "engine/features/transfer/record_pipe.h"
#include "engine/keyspace/key_selection.h"

namespace keyscope {

/// Reads keys of any size from a keyspace, paced: small ones by DUMP, and the rest in pieces.
class KeyReader : private CopySink {
public:
    using Sink = std::function<Task<Status>(RecordBatch batch)>;

    static constexpr FactProbe probe{.size = true};

    KeyReader(Pace pace, Sink sink) : m_pacer(pace, 2), m_sink(std::move(sink)) {}

    /// The facts are those of `probe`. Calls that overlap take turns.
    Task<Status> read(const JobLink* link, SelectedBatch batch);

private:
    Task<Status> readInTurn(const JobLink* link, SelectedBatch batch);
    Task<Status> fetchLengths(const JobLink* link, std::vector<ListedKey>* keys);
    /// Adds to `left` those that DUMP does not give.
    Task<Status> dump(const JobLink* link, std::vector<ListedKey> keys, qint64 units,
                      std::vector<ListedKey>* left);
    Task<Status> readInPieces(const JobLink* link, ListedKey key);

    qint64 beginCopy(const CopyHeader& header) override;
    void add(const Piece& piece) override;
    void endCopy(qint64 /*length*/) override {}
    Task<Status> spill() override;

    Pacer m_pacer;
    Sink m_sink;
    std::optional<Capabilities> m_capabilities;
    bool m_busy = false;
    KeyRecord m_part;
    std::optional<SeenNames> m_members; // a scan of a value can repeat some
};

/// Puts the selected keys into the pipe, and closes it.
Task<> readSelection(JobLink::Setup setup, KeySelection selection, PipePtr pipe);

} // namespace keyscope
