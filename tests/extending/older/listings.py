from appraisal.exports.tables import Table, listing


@listing("older", "Older", roles=["manufacturer"])
def older(user, query):
    return [Table(["Heading"], [["An older cell"]], 1)]
