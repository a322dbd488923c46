#include "engine/features/transfer/replacer.h"

#include "engine/features/cleanup/deletion.h"

#include <algorithm>
#include <numeric>

namespace keyscope {

Task<Status> Replacer::clear(std::vector<Bytes> names) {
    Connection& connection = *m_setup.connection;
    if (!m_trash) {
        const TrashEntry entry{
            .source = m_cleanup.identity(), .database = m_setup.database, .description = m_description};
        const auto trash = co_await TrashWriter::create(&connection.scope(), m_cleanup.trash(), entry,
                                                        std::vector<ByteView>());
        if (!trash)
            co_return trash.error();
        m_trash = *trash;
    }
    PlanRequest request{.database = m_setup.database,
                        .selection = KeySelection::ofNames(names),
                        .protectedPatterns = m_protectedPatterns,
                        .pace = m_setup.pace,
                        .shown = false};
    request.selection.bulk = true;
    const auto unseen = std::make_shared<Job>(); // its phases are not those of the import
    const auto plan = co_await makePlan(&connection, unseen, request, std::nullopt);
    if (!plan)
        co_return plan.error();

    Operation operation{
        m_setup, *plan, {.pace = m_setup.pace}, (*plan)->capabilities, m_trash, [](ByteView, bool) {}};
    operation.pending.resize((*plan)->keys.size());
    std::iota(operation.pending.begin(), operation.pending.end(), 0);
    Deletion deletion(operation);
    auto status = co_await deletion.run();
    m_setup.job->advance(-(operation.report.done + operation.report.skipped + operation.report.failed));
    m_problems = operation.report.problems;
    co_return status;
}

QString Replacer::reasonFor(const Bytes& name) const {
    if (isProtectedKey(m_protectedPatterns, view(name)))
        return Text::tr("A key of this name exists, and a protected pattern matches it.");
    const auto problem = std::ranges::find(m_problems, name, &Report::Problem::key);
    return problem == m_problems.end()
               ? Text::tr("A key of this name was made again meanwhile.")
               : Text::tr("The key in the way could not go to the trash. %1").arg(problem->reason);
}

Task<> Replacer::finish(TrashLimits limits, Report* report) {
    if (!m_trash)
        co_return;
    const bool kept = co_await m_trash->finish(TrashEntry::State::Finished);
    if (!kept)
        co_return;
    report->trashId = m_trash->entry().id;
    co_await m_cleanup.enforceLimits(limits, report);
}

} // namespace keyscope
