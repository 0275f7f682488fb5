#import "common.typ": *
#show: paper.with(data.heading.title)

#for task in data.tasks { title-page(data.heading, task) }
