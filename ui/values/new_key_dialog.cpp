#include "ui/values/new_key_dialog.h"

#include "engine/base/when_done.h"
#include "ui/values/element_form.h"
#include "ui/values/ttl_field.h"

namespace keyscope::ui {

NewKeyDialog::NewKeyDialog(QWidget* parent, Editing& editing, int database, const Bytes& prefix)
    : EditDialog(parent, editing, "newKeyDialog", tr("New Key"), tr("Create"),
                 tr("In database %1. ").arg(database)),
      m_name(addField("keyToCreate", tr("Name"), prefix)) {
    m_name->deselect();
    // In the order of KeyType.
    const QStringList names{
        {},           tr("String"), tr("Hash"),       tr("List"),         tr("Set"), tr("Sorted set"),
        tr("Stream"), tr("Array"),  tr("Vector set"), tr("JSON document")};
    QComboBox* choice = makeComboBox("newType", {});
    const auto offer = [choice, names](KeyType type) { choice->addItem(names[int(type)], int(type)); };
    for (int always = int(KeyType::String); always <= int(KeyType::Stream); ++always)
        offer(static_cast<KeyType>(always));
    const auto type = [choice] { return static_cast<KeyType>(choice->currentData().toInt()); };
    form()->addRow(tr("Type"), choice);
    auto* first = new ElementForm(this, type());
    auto* expiry = new TtlField(this, form());
    connect(choice, &QComboBox::currentIndexChanged, this, [first, type] { first->setType(type()); });
    whenDone(editing.optionalTypes(database), this, [offer](const Result<QList<KeyType>>& offered) {
        if (offered)
            std::ranges::for_each(*offered, offer);
    });

    ask([=, this]() -> Result<Edit> {
        if (name().isEmpty())
            return Error{ErrorKind::InvalidInput, tr("Type a name.")};
        const auto element = first->element();
        const auto ttl = expiry->ttl();
        if (!element || !ttl)
            return element ? ttl.error() : element.error();
        return createKey({database, name()}, type(), *element, *ttl);
    });
}

} // namespace keyscope::ui
